"""The product as users install it, in a new environment outside the checkout."""

import json
import shutil
import subprocess
import sys
import zipfile

import httpx
import pytest
from uv import find_uv_bin

import checker
from tests.builders import ROOT
from tests.service import servers

PACKAGED = ["checker", "rules", "worker", "schemas", "examples"]
AROUND = ["pyproject.toml", "hatch_build.py", "README.md", ".gitignore"]


def call(*command, cwd, codes=(0,), **env):
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=servers.environment(env), capture_output=True, text=True
    )
    assert done.returncode in codes, done.stdout + done.stderr
    return done.stdout


def install(requirement, folder, **env):
    """Beside the locked dependencies alone, which must be all that it asks for. Gives the environment's `bin`."""
    uv, place = find_uv_bin(), folder / "environment"
    locked = ["--frozen", "--no-dev", "--no-install-project", "--python", sys.executable]
    call(uv, "sync", *locked, cwd=ROOT, UV_PROJECT_ENVIRONMENT=place, VIRTUAL_ENV=place)
    call(uv, "pip", "install", "--python", place, "--no-deps", requirement, cwd=folder, **env)
    call(uv, "pip", "check", "--python", place, cwd=folder)
    return place / "bin"


@pytest.fixture
def wheel(tmp_path):
    call(find_uv_bin(), "build", "--wheel", "--python", sys.executable, "--out-dir", tmp_path, cwd=ROOT)
    return next(tmp_path.glob("*.whl"))


@pytest.fixture
def repository(tmp_path):
    """With what is not yet committed too."""
    folder = tmp_path / "repository"
    for name in PACKAGED:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in AROUND:
        shutil.copy(ROOT / name, folder)
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "All"]):
        call("git", *command, cwd=folder)
    return folder


def is_compiled(bin, folder):
    show = "import checker.working.terms as terms; print(terms.__file__)"
    file = call(bin / "python", "-c", show, cwd=folder).strip()
    assert file.startswith(str(bin.parent))
    return not file.endswith(".py")


def use(bin, folder):
    """Takes an example through a report and through the service."""
    call(bin / "nbrcheck", "example", "-o", "column.json", cwd=folder)
    call(bin / "nbrcheck", "check", "column.json", "--pdf", "column.pdf", "--json", "result.json", cwd=folder)
    call(bin / "nbrcheck", "verify", "column.pdf", cwd=folder)

    port = servers.free_port()
    url = f"http://127.0.0.1:{port}"
    service = servers.Process([bin / "nbrcheck", "serve", "--port", port], folder, {"NBRCHECK_WORKERS": 1})
    try:
        service.wait_until(lambda: servers.answers(url))
        with httpx.Client(base_url=url, trust_env=False, timeout=90) as client:
            id = client.post("/api/v1/submissions", content=(folder / "column.json").read_bytes()).json()["id"]
            assert client.get(f"/api/v1/submissions/{id}", params={"wait": 60}).json()["verdict"] == "pass"
            assert client.get(f"/api/v1/submissions/{id}/result").content == (folder / "result.json").read_bytes()
            assert "Atende" in client.get(f"/submissions/{id}").text
            assert client.get("/static/site.css").is_success
    finally:
        service.kill()


def test_the_wheel_is_compiled_and_holds_all_that_it_needs(wheel, tmp_path):
    sources = {path.relative_to(ROOT).as_posix() for name in PACKAGED[:3] for path in (ROOT / name).rglob("*.*")}
    sources |= {f"checker/{path.relative_to(ROOT)}" for name in PACKAGED[3:] for path in (ROOT / name).glob("*.json")}
    kept = {name for name in sources if not name.endswith((".pyc", ".so", ".DS_Store")) and "compiled-for" not in name}
    assert kept <= set(zipfile.ZipFile(wheel).namelist())
    bin = install(wheel, tmp_path)
    assert is_compiled(bin, tmp_path)
    use(bin, tmp_path)


def test_an_install_from_git_with_no_compiler_gives_the_same_bytes(repository, tmp_path):
    bin = install(f"git+{repository.as_uri()}", tmp_path, CC=tmp_path / "no-compiler")
    assert not is_compiled(bin, tmp_path)
    use(bin, tmp_path)
    for name in ("shed", "girder", "beam", "otrente"):
        design = ROOT / "examples" / f"{name}.json"
        found = call(bin / "nbrcheck", "check", design, "--json", "-", cwd=tmp_path, codes=(0, 1))
        assert json.loads(found) == json.loads(checker.check(design).to_json())


def test_an_edited_module_runs_as_it_now_reads(tmp_path):
    shutil.copytree(ROOT / "checker", tmp_path / "checker", ignore=shutil.ignore_patterns("service", "report"))
    with (tmp_path / "checker" / "mechanics" / "kernels" / "rows.py").open("a") as file:
        file.write("EDITED = True\n")
    show = "from checker.mechanics.kernels import rows; print(rows.EDITED)"
    assert call(sys.executable, "-c", show, cwd=tmp_path) == "True\n"
