import email
import email.policy
import socketserver
import threading
from datetime import timedelta

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import transaction
from django.utils import timezone

from monitoring.mail import mail_settings
from reports.mail import outbox
from reports.mail.subscriptions import subscribe
from reports.models import Letter, Subscription
from sampling.language import Text

MESSAGE = outbox.Message(Text(pt="Atenção\r\nBcc: x@example.org", en="Notice"), [Text.of("Lagosta é")], "/", False)


class Smtp(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"421 Down\r\n" if self.server.is_down else b"220 Ready\r\n")
        for line in () if self.server.is_down else self.rfile:
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 Go on\r\n")
                content = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.append(email.message_from_bytes(content, policy=email.policy.default))
            self.wfile.write(b"550 Unknown\r\n" if b"<nobody@" in line else b"250 OK\r\n")


@pytest.fixture
def smtp(settings):
    with socketserver.TCPServer(("127.0.0.1", 0), Smtp) as server:
        server.received, server.is_down = [], False
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        for name, value in mail_settings({"MANZUA_SMTP_URL": f"smtp://127.0.0.1:{server.server_address[1]}"}).items():
            setattr(settings, name, value)
        yield server
        server.shutdown()


@pytest.fixture
def subscriber(user_with):
    def subscriber(role, address=None):
        user = user_with(role)
        subscribe(user, address=address or f"{role}@example.org", language="pt", thresholds=True, reports=True)
        return user

    return subscriber


def write(event="event"):
    outbox.write(event, MESSAGE, Subscription.objects.order_by("pk"))


def wait():
    Letter.objects.exclude(due_at=None).update(due_at=timezone.now() - timedelta(seconds=1))


def test_a_letter_goes_once_by_smtp_with_its_text_kept_out_of_the_headers(smtp, subscriber):
    subscriber("regulator")
    for _ in range(2):
        write()
        wait()
        outbox.send_due()
    (message,) = smtp.received
    assert (message["To"], message["Bcc"]) == ("regulator@example.org", None)
    assert message["Subject"] == "[Manzuá] Atenção Bcc: x@example.org"
    assert "Lagosta é" in message.get_content() and "/subscriptions/" in message.get_content()


def test_a_server_that_is_down_loses_nothing(smtp, subscriber):
    subscriber("regulator")
    write()
    smtp.is_down = True
    outbox.send_due()
    smtp.is_down = False
    outbox.send_due()
    assert smtp.received == [], "it waits before trying again"
    wait()
    outbox.send_due()
    assert len(smtp.received) == 1


def test_a_refused_address_holds_up_no_other_and_is_given_up_until_corrected(smtp, subscriber, client_of):
    subscriber("regulator", "nobody@example.org")
    subscriber("scientist")
    write()
    outbox.send_due()
    assert [each["To"] for each in smtp.received] == ["scientist@example.org"]
    for _ in range(outbox.MOST_ATTEMPTS + 2):
        wait()
        outbox.send_due()
    assert Letter.objects.get(sent_at=None).attempts == outbox.MOST_ATTEMPTS
    assert "Not sent. Check the address" in client_of("regulator").get("/subscriptions/").text
    subscriber("regulator")
    outbox.send_due()
    assert [each["To"] for each in smtp.received] == ["scientist@example.org", "regulator@example.org"]


def test_a_deactivated_user_gets_nothing_even_if_it_was_waiting(subscriber, mailoutbox):
    user = subscriber("regulator")
    write("before")
    user.is_active = False
    user.save()
    write("after")
    outbox.send_due()
    assert (mailoutbox, Letter.objects.count()) == ([], 1)


def test_an_event_that_is_rolled_back_leaves_no_letter(subscriber):
    subscriber("regulator")
    with transaction.atomic():
        write()
        assert Letter.objects.exists()
        transaction.set_rollback(True)
    assert not Letter.objects.exists()


def test_the_console_is_the_default(subscriber, settings, capsys):
    settings.EMAIL_BACKEND = mail_settings({})["EMAIL_BACKEND"]
    subscriber("regulator")
    write()
    outbox.send_due()
    assert "Lagosta é" in capsys.readouterr().out


def test_the_address_of_the_server_gives_its_security_and_password():
    found = mail_settings({"MANZUA_SMTP_URL": "smtp+starttls://me%40example.org:a%2Fb@mail.example.org"})
    names = ("HOST", "PORT", "HOST_USER", "HOST_PASSWORD", "USE_TLS", "USE_SSL")
    assert [found[f"EMAIL_{name}"] for name in names] == ["mail.example.org", 587, "me@example.org", "a/b", True, False]


@pytest.mark.parametrize("url", ["mail.example.org", "http://mail.example.org:25", "smtp://", "smtp://me:secret@x:y"])
def test_a_bad_address_of_the_server_is_named_without_its_password(url):
    with pytest.raises(ImproperlyConfigured, match="MANZUA_SMTP_URL") as caught:
        mail_settings({"MANZUA_SMTP_URL": url})
    assert "secret" not in str(caught.value)


def test_subscribing_and_stopping(client_of):
    client, choices = client_of("sampler"), {"address": "a@example.org", "language": "en", "reports": "on"}
    for address in ("", "a@", "a@example.org\nBcc: b@example.org", "a\0@example.org"):
        assert "errorlist" in client.post("/subscriptions/", choices | {"address": address}).text
    client.post("/subscriptions/", choices)
    assert Subscription.objects.values_list("address", "thresholds", "reports").get() == ("a@example.org", False, True)
    client.post("/subscriptions/", choices | {"reports": ""})
    assert not Subscription.objects.exists()
