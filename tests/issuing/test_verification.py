import copy
import io
import json
import random
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from click.testing import CliRunner
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.keys import load_certs_from_pemder_data
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import SignatureCoverageLevel, validate_pdf_signature
from pyhanko_certvalidator import ValidationContext

from fieldapp.assess.results import results
from fieldapp.cli import main
from fieldapp.issuing.frozen import changed_results
from fieldapp.records import RecordKind, render
from fieldapp.records.seal.checking import Flaw, check_seal
from fieldapp.records.seal.sealing import attachments_of, seal
from fieldapp.store.issued import seal_keys
from tests.support import accepted_work as work
from tests.support.issuing import change, issued, pdf
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow


@pytest.fixture
def record(site):
    return issued(site, scope=site.load(work.accepted_data()).find("members", "B1").id)


@pytest.fixture
def run(site, tmp_path):
    """Runs a command on the site's data. Bytes among its arguments become files."""

    def as_argument(index, value):
        if isinstance(value, bytes):
            (file := tmp_path / f"argument-{index}").write_bytes(value)
            return str(file)
        return str(value)

    def invoke(*arguments, **options):
        environment = {"FIELDAPP_DATA": str(site.database.folder), "FIELDAPP_DATABASE_URL": site.database.url}
        words = [as_argument(*each) for each in enumerate(arguments)]
        return CliRunner(env=environment).invoke(
            main, [*words, "--lang", "en"], catch_exceptions=False, **options
        )

    return invoke


def certificates(site):
    with site.database.session() as session:
        return seal_keys.certificates_pem(session)


def with_blanked_page(content):
    writer = IncrementalPdfFileWriter(io.BytesIO(content))
    page = writer.root["/Pages"]["/Kids"][0].get_object()
    page["/Contents"] = writer.add_object(generic.StreamObject(stream_data=b""))
    writer.update_container(page)
    writer.write(file := io.BytesIO())
    return file.getvalue()


def organisation(key, days=30):
    """A PKCS#12 file, password "secret", whose certificate a CA has signed."""
    ca_key, today = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    ca, own = (x509.Name.from_rfc4514_string(f"CN={name}") for name in ("Example CA", "示例检测单位"))
    first, last = today - timedelta(days=60), today + timedelta(days=days)
    root, leaf = (
        x509.CertificateBuilder(ca, name, its.public_key(), serial, first, last).sign(ca_key, hashes.SHA256())
        for serial, name, its in ((1, ca, ca_key), (2, own, key))
    )
    encryption = serialization.BestAvailableEncryption(b"secret")
    return pkcs12.serialize_key_and_certificates(b"seal", key, leaf, [root], encryption)


def test_a_record_verifies_by_data_or_certificate_without_a_network(site, record, run, monkeypatch):
    by_data = run("verify", pdf(site, record))
    content, trusted = pdf(site, record), certificates(site)
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("It went to the network"))
    by_certificate = run("verify", content, "--cert", trusted)
    for result in (by_data, by_certificate):
        assert result.exit_code == 0
        assert "Genuine" in result.output and "the results are the same" in result.output
    assert "Current" in by_data.output and "Current" not in by_certificate.output


def test_the_seal_is_pades_to_a_pdf_validator_too(site, record):
    (embedded,) = PdfFileReader(io.BytesIO(pdf(site, record))).embedded_signatures
    context = ValidationContext(trust_roots=load_certs_from_pemder_data(certificates(site)))
    with ThreadPoolExecutor(1) as thread:  # Playwright may have left an event loop on this one.
        status = thread.submit(validate_pdf_signature, embedded, context).result()
    assert status.bottom_line and status.coverage is SignatureCoverageLevel.ENTIRE_FILE
    assert embedded.sig_object["/SubFilter"] == "/ETSI.CAdES.detached"


def test_the_attached_survey_is_one_that_check_reads(site, record, run, tmp_path):
    (file := tmp_path / "survey.json").write_bytes(attachments_of(pdf(site, record))["survey.json"])
    assert (
        json.loads(run("check", file, "--json").stdout)["acceptance"]["members"]["B1"]["verdict"]
        == "accepted"
    )


@pytest.mark.parametrize("has_chain", [False, True])
def test_a_changed_byte_is_caught_wherever_it_is(site, record, run, has_chain):
    if has_chain:
        run("seal", "--use", organisation(rsa.generate_private_key(65537, 2048)), input="secret\n")
        record = issued(site)
    content, trusted = pdf(site, record), seal_keys.read_certificates(certificates(site))
    start, end = map(int, re.search(rb"/ByteRange \[0 (\d+) (\d+)", content).groups())
    # Closely through the seal itself, which the signature does not cover, and a sample of the rest.
    places = [*range(start, end, 23), *random.Random(5).sample(range(len(content)), 40), 0, len(content) - 1]
    for place in places:
        other = b"1" if content[place : place + 1] != b"1" else b"2"
        assert isinstance(check_seal(content[:place] + other + content[place + 1 :], trusted), Flaw), place


@pytest.mark.parametrize(
    ("alter", "reason"),
    [
        (
            lambda content: content.replace(b"/MediaBox [ 0", b"/MediaBox [ 9", 1),
            "not those that were sealed",
        ),
        (with_blanked_page, "appended"),
        (lambda content: content + b"\n", "appended"),
        (lambda content: content[:-1], "not those that were sealed"),
        (lambda content: content[:2000], "no readable seal"),
        (lambda content: b"", "not a PDF"),
        (lambda content: render(RecordKind.ACCEPTANCE, work.accepted(), "en"), "no readable seal"),
    ],
)
def test_an_altered_file_exits_1_with_the_reason(site, record, run, alter, reason):
    altered = alter(pdf(site, record))
    for result in (run("verify", altered), run("verify", altered, "--cert", certificates(site))):
        assert result.exit_code == 1
        assert reason in result.output and "Genuine" not in result.output


def test_the_appended_update_really_blanks_the_page(site, record):
    assert Printed(with_blanked_page(pdf(site, record))).pages[0] == ""


def test_another_key_is_refused_and_so_is_a_sealed_file_that_is_no_record(site, record, run):
    draft, attached = render(RecordKind.ACCEPTANCE, work.accepted(), "en"), attachments_of(pdf(site, record))
    forged = run("verify", seal(draft, attached, seal_keys.self_made_key(), ""))
    assert forged.exit_code == 1 and "another key" in forged.output
    with site.database.session() as session:
        bare = run("verify", seal(draft, {}, seal_keys.current_key(session), ""))
    assert bare.exit_code == 1 and "not a record" in bare.output


def test_a_seal_spelt_out_in_somebodys_text_is_not_taken_for_the_seal(site, run):
    site.load(work.accepted_data())
    change(site, "project", None, name="<00>/ByteRange [0 1 5 9]")
    assert run("verify", pdf(site, issued(site))).exit_code == 0


def test_outdated_and_superseded_are_said(site, record, run):
    change(site, "members", "B1", remark="later")
    outdated = run("verify", pdf(site, record))
    assert outdated.exit_code == 0 and "Outdated" in outdated.output
    issued(site, scope=record.scope)
    assert "Superseded" in run("verify", pdf(site, record)).output


def test_a_changed_result_under_newer_software_is_not_tampering(site, record, run, monkeypatch):
    def newer(survey):
        data = results(survey)
        data["members"]["B1"]["checks"]["bending"] |= {"verdict": "fail", "utilisation": 1.25}
        return data

    monkeypatch.setattr("fieldapp.issuing.frozen.results", newer)
    monkeypatch.setattr("fieldapp.issuing.verification.__version__", "99.0")
    result = run("verify", pdf(site, record))
    assert result.exit_code == 0
    assert (
        "not tampering" in result.output and "members.B1.checks.bending.verdict: pass → fail" in result.output
    )


def test_wording_and_order_are_not_results_but_checks_and_obstacles_are():
    survey = work.accepted(bond_surveys=[], work_inspections=[])
    frozen = json.loads(json.dumps(results(survey, "zh")))
    frozen["acceptance"]["obstacles"].reverse()
    frozen["members"]["B1"]["notes"].append({"key": "gone", "kind": "info", "text": "Once said"})
    assert changed_results(frozen, survey) == []
    fewer = copy.deepcopy(frozen)
    del fewer["members"]["B1"]["checks"]["bending"], fewer["acceptance"]["obstacles"][0]
    assert [one.path for one in changed_results(fewer, survey)] == [
        "acceptance.obstacles",
        "members.B1.checks.bending",
    ]


@pytest.mark.parametrize(
    "make_key",
    [lambda: rsa.generate_private_key(65537, 2048), lambda: ec.generate_private_key(ec.SECP384R1())],
)
def test_the_organisations_certificate_takes_over_and_earlier_records_still_verify(
    site, record, run, make_key
):
    earlier = certificates(site)
    assert "示例检测单位" in run("seal", "--use", organisation(make_key()), input="secret\n").output
    later = pdf(site, issued(site))
    assert "示例检测单位" in run("verify", later).output
    assert run("verify", later, "--cert", earlier).exit_code == 1
    assert run("seal", "--renew").exit_code == 0
    for content in (pdf(site, record), later):
        assert run("verify", content).exit_code == 0
        assert run("verify", content, "--cert", certificates(site)).exit_code == 0


def test_a_record_outlives_its_certificate():
    file = organisation(ec.generate_private_key(ec.SECP256R1()), days=-1)
    key, leaf, _ = pkcs12.load_key_and_certificates(file, b"secret")
    pem, plain = serialization.Encoding.PEM, serialization.NoEncryption()
    bundle = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, plain) + leaf.public_bytes(pem)
    assert (
        check_seal(seal(render(RecordKind.RETROFIT, work.accepted(), "en"), {}, bundle, ""), [leaf]) == leaf
    )


def test_what_cannot_be_used_exits_2(site, record, run, tmp_path):
    key, before = ec.generate_private_key(ec.SECP256R1()), certificates(site)
    for result, words in (
        (run("seal", "--use", organisation(key), input="wrong\n"), "password is wrong"),
        (run("seal", "--use", organisation(key, days=-1), input="secret\n"), "holds from"),
        (run("seal", "--address", "javascript:x"), "Give the address"),
        (run("verify", pdf(site, record), "--cert", b"nonsense"), "no certificate"),
        (run("verify", tmp_path / "none.pdf"), "none.pdf"),
    ):
        assert result.exit_code == 2 and words in result.output
    assert certificates(site) == before


def test_the_qr_code_leads_to_the_address_that_was_set(site, record, run):
    run("seal", "--address", "https://institute.example/")
    later = issued(site)
    assert f"https://institute.example/v/{later.token}" in Printed(pdf(site, later))


def test_the_demos_records_are_written_out_and_verify(tmp_path):
    def run(*words):
        return CliRunner().invoke(main, [*map(str, words), "--lang", "en"], catch_exceptions=False)

    data, out = tmp_path / "data", tmp_path / "out"
    assert run("records", "--data", data, "--out", out).exit_code == 2 and not data.exists()
    run("demo", "--data", data)
    listing = run("records", "--data", data, "--out", out).output
    assert all(word in listing for word in ("Accepted", "Rework", "dossier", "Superseded"))
    files = list(out.glob("*.pdf"))
    assert len(files) == 4
    for file in files:
        result = run("verify", file, "--cert", out / "seal-certificate.pem")
        assert result.exit_code == 0 and "the results are the same" in result.output
    assert run("users", "list", "--data", data).output == "", "The signers have no accounts"
