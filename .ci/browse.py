#!/usr/bin/env python3
"""Opens reports in headless Chromium, at desktop and phone width.

Fails unless every chart is drawn, hover and zoom work, nothing spills sideways, the console stays
empty and nothing is requested. CHROMIUM names the browser. Needs only Python's standard library.
"""

import argparse
import base64
import json
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

SCREENS = {"desktop": (1100, 900, 1), "phone": (375, 740, 2)}
SECONDS_ALLOWED = 300

FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
# Pixels inside the axes that are darker than the grid.
INKED_PIXELS = """[...document.querySelectorAll('.chart')].map(box => {
  const canvas = box.querySelector('canvas'), over = box.querySelector('.u-over');
  const r = devicePixelRatio;
  if (!canvas) return 0;
  const pixels = canvas.getContext('2d').getImageData(
    over.offsetLeft * r, over.offsetTop * r, over.offsetWidth * r, over.offsetHeight * r).data;
  let inked = 0;
  for (let i = 0; i < pixels.length; i += 4)
    inked += pixels[i + 3] > 60 && Math.min(...pixels.slice(i, i + 3)) < 180;
  return inked;
})"""
# For each map, its coloured pixels, and what it shows when one of its last cells is pointed at.
MAPS = """[...document.querySelectorAll('.map')].map(box => {
  const canvas = box.querySelector('canvas'), place = canvas.getBoundingClientRect();
  const r = devicePixelRatio;
  const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
  const inked = [];
  for (let i = 0; i < pixels.length; i += 4)
    if (pixels[i + 3] === 255 && pixels[i + 2] - pixels[i] > 40) inked.push(i / 4);
  const tips = inked.filter((at, k) => k % 97 === 0).slice(-20).map(at => {
    canvas.dispatchEvent(new PointerEvent('pointermove',
      {clientX: place.x + at % canvas.width / r, clientY: place.y + at / canvas.width / r}));
    return box.querySelector('.tip').textContent;
  });
  canvas.dispatchEvent(new MouseEvent('mouseleave'));
  return {inked: inked.length, tip: tips.join('')};
})"""
FIRST_PLOT = """(() => {
  const over = document.querySelector('.zoom + figure .u-over');
  over.scrollIntoView({block: 'center'});
  return over.getBoundingClientRect().toJSON();
})()"""


class Browser:
    """One tab, driven over the DevTools pipe."""

    def __init__(self, profile):
        flags = [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-sync",
            "--disable-background-networking",
            "--disable-component-update",
            "--hide-scrollbars",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--remote-debugging-pipe",
            f"--user-data-dir={profile}",
        ]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            [
                "sh",
                "-c",
                'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1',
                "sh",
                os.environ.get("CHROMIUM", "chromium"),
                *flags,
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.unread, self.events, self.last_id, self.session = b"", [], 0, {}
        tab = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=tab, flatten=True)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(domain + ".enable")

    def receive(self):
        while b"\0" not in self.unread:
            more = self.process.stdout.read1()
            if not more:
                sys.exit("Chromium did not start, or stopped. Install it, or name it in CHROMIUM.")
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method, **params):
        self.last_id += 1
        request = {"id": self.last_id, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")
        self.process.stdin.flush()
        while (answer := self.receive()).get("id") != self.last_id:
            pass
        if "error" in answer:
            sys.exit(f"{method}: {answer['error']}")
        return answer["result"]

    def evaluate(self, expression):
        answer = self.call(
            "Runtime.evaluate",
            expression=f"{FRAMES}.then(() => {expression})",
            awaitPromise=True,
            returnByValue=True,
        )
        return answer["result"].get("value")

    def open(self, url, width, height, scale):
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=height,
            deviceScaleFactor=scale,
            mobile=False,
        )
        self.events.clear()
        self.call("Page.navigate", url=url)
        while not any(event["method"] == "Page.loadEventFired" for event in self.events):
            self.receive()

    def close(self):
        self.process.stdin.close()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()


def drawing_faults(browser):
    inked = browser.evaluate(INKED_PIXELS)
    if not inked:
        yield "there are no charts"
    yield from (f"chart {index} is blank" for index, count in enumerate(inked or []) if count < 50)
    for index, drawn in enumerate(browser.evaluate(MAPS)):
        if drawn["inked"] < 50 or not drawn["tip"]:
            yield f"map {index} is blank, or shows no value under the pointer"
    if browser.evaluate("document.documentElement.scrollWidth > innerWidth"):
        yield "the page is wider than the screen"


def pointer_faults(browser):
    box = browser.evaluate(FIRST_PLOT)

    def mouse(kind, share, **more):
        browser.call(
            "Input.dispatchMouseEvent",
            type=kind,
            x=box["x"] + share * box["width"],
            y=box["y"] + box["height"] / 2,
            **more,
        )

    def read_out():
        mouse("mouseMoved", 0.15)
        mouse("mouseMoved", 0.1)
        return browser.evaluate(
            "document.querySelector('.zoom + figure .legend b:last-child')?.parentNode.textContent"
        )

    before = read_out()
    if not before:
        yield "hovering shows no values"
    mouse("mousePressed", 0.5, button="left", clickCount=1)
    mouse("mouseMoved", 0.8, button="left")
    mouse("mouseReleased", 0.8, button="left", clickCount=1)
    if read_out() == before:
        yield "dragging does not zoom"
    browser.evaluate("document.querySelector('.zoom button').click()")
    if read_out() != before:
        yield "the first button does not undo the zoom"


def event_faults(browser, url):
    for event in browser.events:
        method, params = event["method"], event["params"]
        if method in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
            yield "console: " + json.dumps(params)[:400]
        elif method == "Network.requestWillBeSent":
            wanted = params["request"]["url"]
            if wanted != url and not wanted.startswith("data:"):
                yield "request: " + wanted


def save_pictures(browser, stem):
    size = browser.call("Page.getLayoutMetrics")["cssContentSize"]
    picture = browser.call(
        "Page.captureScreenshot", captureBeyondViewport=True, clip={**size, "scale": 1}
    )
    stem.with_suffix(".png").write_bytes(base64.b64decode(picture["data"]))
    sheets = browser.call("Page.printToPDF", paperWidth=8.27, paperHeight=11.69)
    stem.with_suffix(".pdf").write_bytes(base64.b64decode(sheets["data"]))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reports", nargs="+", type=Path)
    parser.add_argument("--pictures", type=Path, help="a folder for screenshots and printed copies")
    arguments = parser.parse_args()
    signal.alarm(SECONDS_ALLOWED)
    failed = False
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        browser = Browser(profile)
        try:
            for report in arguments.reports:
                url = report.resolve().as_uri()
                for screen, metrics in SCREENS.items():
                    browser.open(url, *metrics)
                    faults = list(drawing_faults(browser))
                    if arguments.pictures:
                        save_pictures(
                            browser, arguments.pictures / f"{report.resolve().parent.name}-{screen}"
                        )
                    faults = (faults or list(pointer_faults(browser))) + list(
                        event_faults(browser, url)
                    )
                    print(f"{report} on a {screen}:", "; ".join(faults) or "ok")
                    failed |= bool(faults)
        finally:
            browser.close()
    sys.exit(failed)


if __name__ == "__main__":
    main()
