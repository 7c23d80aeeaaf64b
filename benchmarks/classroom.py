"""Thirty students on one server over loopback, against one alone.

Each student is a client of Streamlit's WebSocket protocol, since thirty browsers would measure this
machine and not the server. Stepping sends nothing to the server, so only formulas are sent.
"""

import asyncio
import base64
import json
import random
import time
import zlib
from collections.abc import Iterator
from statistics import quantiles

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from benchmarks.figures import Figure
from tests.harness import Server
from univmin import formula

STUDENTS = 30
PERIOD = 5.0
PERIOD_ALONE = 2.0
ROUNDS = 36
PAGES = ("golden", "brent", "powell", "cubic")


class Student:
    def __init__(self, socket: ClientConnection, page: str) -> None:
        self.socket, self.page = socket, page
        self.field = self.page_hash = ""
        self.faults = 0
        self.received: list[tuple[str, str]] = []

    def all_faults(self) -> int:
        """Data for any other formula is a fault too. Checked afterwards, so that it delays nobody."""
        strays = 0
        for text, sent in self.received:
            script = json.loads(zlib.decompress(base64.b64decode(json.loads(sent)["script"])))
            strays += bool(text) and script["problem"].partition(" on ")[0] != f"f(x) = {formula(text).plain}"
        return self.faults + strays

    async def submit(self, text: str = "") -> float:
        """Seconds until the chart's data arrives."""
        request = BackMsg()
        state = request.rerun_script
        state.page_name = self.page
        state.page_script_hash = self.page_hash
        if text:
            state.widget_states.widgets.add(id=self.field, string_value=text)
        start = time.perf_counter()
        seconds = None
        await self.socket.send(request.SerializeToString())
        while True:
            reply = ForwardMsg.FromString(await asyncio.wait_for(self.socket.recv(decode=False), 60))
            element = reply.delta.new_element
            self.page_hash = reply.navigation.page_script_hash or self.page_hash
            if element.text_input.label == "Formula f":
                self.field = element.text_input.id
            self.faults += element.HasField("exception") or element.HasField("alert")
            # The menu is a component too.
            if '"script"' in element.bidi_component.json:
                seconds = time.perf_counter() - start
                self.received.append((text, element.bidi_component.json))
            if reply.HasField("script_finished"):
                self.faults += seconds is None
                return seconds or 0.0


async def _attend(port: int, number: int, rounds: int, period: float) -> tuple[list[float], Student]:
    """Every formula is new to the server. Each comes at a random moment of its period."""
    rng = random.Random(f"{number} {period}")
    async with connect(
        f"ws://localhost:{port}/_stcore/stream", subprotocols=[Subprotocol("streamlit")], proxy=None
    ) as socket:
        student = Student(socket, PAGES[number % len(PAGES)])
        await student.submit()
        start = time.perf_counter()
        times = []
        for k in range(rounds):
            await asyncio.sleep(start + (k + rng.random()) * period - time.perf_counter())
            times.append(
                await student.submit(f"cosh(x - {rng.uniform(0.1, 0.9):.6f}) + sin(x)/{rng.randint(5, 50)}")
            )
    return times, student


async def _lesson(server: Server) -> list[Figure]:
    await _attend(server.port, 3, 3, 1.0)
    alone = [await _attend(server.port, number, ROUNDS // 3, PERIOD_ALONE) for number in range(len(PAGES))]
    process = psutil.Process(server.process.pid)
    memory = []
    class_ = asyncio.gather(*(_attend(server.port, number, ROUNDS, PERIOD) for number in range(STUDENTS)))
    for _ in range(ROUNDS):
        await asyncio.sleep(PERIOD)
        memory.append(process.memory_info().rss / 1e6)
    together = await class_

    def slow_end(results: list[tuple[list[float], Student]]) -> float:
        return 1e3 * quantiles([seconds for times, _ in results for seconds in times], n=20)[-1]

    third = ROUNDS // 3
    return [
        Figure(
            "30 students: 95th percentile, against one alone", slow_end(together), slow_end(alone), 3, "ms"
        ),
        Figure(
            "30 students: errors, or another's formula",
            sum(student.all_faults() for _, student in together),
            None,
            0,
            "",
        ),
        Figure(
            "30 students: memory in minute 3, against minute 2",
            max(memory[-third:]),
            max(memory[third:-third]),
            1.05,
            "MB",
        ),
    ]


def measure() -> Iterator[Figure]:
    with Server() as server:
        yield from asyncio.run(_lesson(server))
