"""The text of an rdf:parseType="Literal" value, in exclusive canonical XML (https://www.w3.org/TR/xml-exc-c14n/)."""

from ontopress.formats.rdfxml.xml_parser import SEPARATOR


def escape_text(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#xD;")


def escape_attribute(text: str) -> str:
    escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
    return escaped.replace("\t", "&#x9;").replace("\n", "&#xA;").replace("\r", "&#xD;")


def split_name(name: str) -> tuple[str, str, str]:
    """The namespace, local name and prefix of a name as expat reports it."""
    parts = name.split(SEPARATOR)
    return ("", name, "") if len(parts) == 1 else (parts[0], parts[1], parts[2] if len(parts) == 3 else "")


class XmlLiteral:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.open: list[tuple[str, dict[str, str]]] = []

    def start(self, name: str, attributes: dict[str, str]) -> None:
        in_scope = self.open[-1][1] if self.open else {"": "", "xml": "http://www.w3.org/XML/1998/namespace"}
        namespace, local, prefix = split_name(name)
        named = sorted((*split_name(key), value) for key, value in attributes.items())
        needed = {prefix: namespace} | {each[2]: each[0] for each in named if each[2]}
        tag = f"{prefix}:{local}" if prefix else local
        written = [
            (f"xmlns:{short}" if short else "xmlns", iri)
            for short, iri in sorted(needed.items())
            if in_scope.get(short) != iri
        ] + [(f"{short}:{key}" if short else key, value) for _, key, short, value in named]
        self.pieces.append(f"<{tag}" + "".join(f' {key}="{escape_attribute(value)}"' for key, value in written) + ">")
        self.open.append((tag, in_scope | needed))

    def end(self) -> None:
        self.pieces.append(f"</{self.open.pop()[0]}>")

    def text(self, text: str) -> None:
        self.pieces.append(escape_text(text))
