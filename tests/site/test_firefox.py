"""The main reading paths in Firefox, which is driven by its own remote protocol."""

import shutil
import socket
import subprocess

import pytest

marionette = pytest.importorskip("marionette_driver.marionette")
Wait = pytest.importorskip("marionette_driver").Wait

ENTER = "\ue007"
SECONDS_OF_PATIENCE = 90


class Firefox:
    def __init__(self, session):
        self.session = session

    def open(self, address):
        self.session.navigate("about:blank")
        self.session.navigate(address)

    def texts(self, selector):
        """Of the elements that show."""
        elements = "[...document.querySelectorAll(arguments[0])].filter((each) => each.checkVisibility())"
        return self.session.execute_script(f"return {elements}.map((each) => each.innerText)", [selector]) or []

    def shows(self, selector, text):
        waiting = Wait(self.session, SECONDS_OF_PATIENCE, ignored_exceptions=marionette.errors.JavascriptException)
        return waiting.until(lambda _: text in self.texts(selector)[:1], message=f"{selector} never showed {text}")

    def click(self, selector):
        self.session.find_element("css selector", selector).click()

    def type(self, selector, keys):
        self.session.find_element("css selector", selector).send_keys(keys)


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not (program := shutil.which("firefox-esr") or shutil.which("firefox")):
        pytest.skip("firefox is not installed")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    profile = tmp_path_factory.mktemp("firefox")
    # With no name service, Firefox cannot call home.
    preferences = {"marionette.port": port, "network.dns.disabled": "true"}
    (profile / "user.js").write_text("".join(f'user_pref("{key}", {value});\n' for key, value in preferences.items()))
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile, "--window-size", "1400,900"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            Wait(None, SECONDS_OF_PATIENCE).until(lambda _: is_listening(port))
            session = marionette.Marionette(port=port)
            session.start_session(timeout=SECONDS_OF_PATIENCE)
            yield Firefox(session)
            session.delete_session()
        finally:
            process.terminate()


def test_a_terms_address_leads_to_its_page_in_either_language(firefox, on_disk):
    for anchor in ("Work", "bffi:Work"):
        firefox.open(f"{on_disk}index.html#{anchor}")
        assert firefox.shows("h1", "Work")
    firefox.click(".jumps [href='#mappings']")
    firefox.click(".languages [lang=fi]")
    assert firefox.shows("h1", "Teos")
    assert firefox.session.get_url() == on_disk + "fi/class/work.html#mappings"


def test_search_leads_to_a_term_and_to_an_element(firefox, on_disk):
    firefox.open(on_disk + "index.html")
    firefox.type(".search input", "manifestaton" + ENTER)
    assert firefox.shows("h1", "Manifestation")
    firefox.type(".search input", "245 $a" + ENTER)
    assert firefox.shows("tr:target b", "Title proper")


def test_the_trees_unfold_and_are_filtered(firefox, on_disk):
    firefox.open(on_disk + "class/work.html")
    firefox.type(".tree-filter input", "perso")
    assert firefox.shows(".side-tree .match", "Person")
    firefox.open(on_disk + "class-tree.html")
    firefox.click("[data-unfold=false]")
    assert "Person" not in firefox.texts(".tree a")
    firefox.click("[data-unfold=true]")
    assert firefox.shows(".tree a[href='class/person.html']", "Person")


def test_tables_are_filtered_and_inverted(firefox, on_disk):
    firefox.open(on_disk + "crosswalk.html?kind=terms")
    firefox.type(".filter input", "P30134")
    assert firefox.texts("tbody .relation") == ["Narrower"]
    firefox.click(".tabs .inverts")
    assert firefox.shows("tbody .relation", "Broader")
    firefox.open(on_disk + "class/item.html")
    firefox.type(".filter [name=q]", "bffi:note")
    firefox.click(".filter [name=general]")
    assert firefox.shows(".applies tbody code", "bffi:note")


def test_the_diagram_is_walked(firefox, on_disk):
    firefox.open(on_disk + "class/item.html")
    firefox.click("figcaption a")
    assert firefox.shows(".tools .open", "Open the page of this class")
    firefox.click(".tools .open")
    assert firefox.shows("h1", "Item")
