"""Making certificates, true and false."""
import json
from pathlib import Path

from harness import BUILD, facbench, write


def certify(mechanism, *options, out="out"):
    """The certificates that `prove` writes, by the names of their files."""
    facbench("prove", "-m", mechanism, *options, "--certify", "--out", out, status=None)
    return {path.stem: json.loads(path.read_text()) for path in Path(out).glob("*.json")}


def verify(certificate, status):
    path = write("certificate.json", json.dumps(certificate))
    done = facbench("verify", path, status=status, env={"PATH": ""})
    return done.returncode, done.stdout + done.stderr


def statement_of(path, *dropped):
    keys = json.loads(Path(path).read_text())
    return {key: keys[key] for key in keys if key not in ("cases", *dropped)}


def try_to_certify(statement):
    """Refutes the checker's questions about any statement, with no prover before it."""
    head = json.dumps({key: statement[key] for key in statement if key != "cases"})[:-1] + ","
    return facbench(program=BUILD / "tests" / "certify-statement", input=head, status=None)
