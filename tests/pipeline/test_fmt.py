from support import BFFI, run, snapshot, write_ontology, write_project


def test_the_bffi_modules_are_in_the_layout():
    result = run("fmt", "--check", "--project", BFFI)
    assert result.code == 0, result.out


def test_check_changes_nothing_and_fmt_satisfies_it(tmp_path):
    write_project(tmp_path, ":B a owl:Class . :A a owl:Class .")
    before = snapshot(tmp_path)
    result = run("fmt", "--check", "--project", tmp_path)
    assert (result.code, snapshot(tmp_path)) == (1, before)
    assert "o.ttl" in result.out
    assert run("fmt", "--project", tmp_path).code == 0
    assert (tmp_path / "modules/o.ttl").read_text().endswith(":A a owl:Class .\n\n:B a owl:Class .\n")
    assert run("fmt", "--check", "--project", tmp_path).code == 0


def test_other_sources_are_left_alone(tmp_path):
    modules = write_project(tmp_path, "") / "modules"
    run("fmt", "--project", tmp_path)
    (modules / "t.csv").write_text("id,type\n:A,class\n")
    for name in ("x.owl", "x.nt", "x.jsonld"):
        run("convert", modules / "o.ttl", modules / name)
    before = snapshot(tmp_path)
    assert (run("fmt", "--project", tmp_path).code, snapshot(tmp_path)) == (0, before)


def test_one_bad_module_stops_all(tmp_path):
    write_project(tmp_path, ":B a owl:Class . :A a owl:Class .")
    write_ontology(tmp_path / "modules/z.ttl", ":A a")
    before = snapshot(tmp_path)
    result = run("fmt", "--project", tmp_path)
    assert (result.code, snapshot(tmp_path)) == (2, before)
    assert "z.ttl:3" in result.err
