"""A real SMTP server and a real webhook, both on loopback."""

import email
import email.policy
import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller


class Mailbox:
    """It is down until it is started, and may be stopped and started again."""

    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.server_url = f"mailto://127.0.0.1:{self.port}?from=drypack@example.org&mode=insecure"
        self.url, self.messages, self.controller = f"{self.server_url}&to=engineer@example.org", [], None

    async def handle_DATA(self, _server, _session, envelope):
        self.messages.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def start(self):
        self.controller = Controller(self, hostname="127.0.0.1", port=self.port)
        self.controller.start()
        return self

    def stop(self):
        if self.controller:
            self.controller.stop()
            self.controller = None

    def text(self, number=0):
        return self.messages[number].get_body(("plain",)).get_content()


class Webhook(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Receiver)
        self.url, self.posts, self.status = f"json://hook:s3cret-word@127.0.0.1:{self.server_port}/t0ken-path", [], 200
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    @property
    def titles(self):
        return [post["title"] for post in self.posts]

    def stop(self):
        self.shutdown()
        self.server_close()


class _Receiver(BaseHTTPRequestHandler):
    def do_POST(self):
        post = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.posts += [post] if self.server.status == 200 else []
        self.send_response(self.server.status)
        self.end_headers()

    def log_message(self, *_):
        """Quietly."""
