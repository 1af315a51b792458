"""An Ethernet switch that holds every frame for a while. Not every kernel has netem.

Usage: slow_switch.py PORTS SECONDS. The ports are the tap devices port0, port1, ...
"""

import collections
import contextlib
import fcntl
import os
import select
import struct
import sys
import time

TUNSETIFF = 0x400454CA
TAP_WITHOUT_HEADER = 0x1002


def open_port(name: str) -> int:
    port = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(port, TUNSETIFF, struct.pack("16sH22x", name.encode(), TAP_WITHOUT_HEADER))
    return port


def forward(ports: list[int], delay: float) -> None:
    port_of_address = {}
    held = collections.deque()
    while True:
        wait = max(0, held[0][0] - time.monotonic()) if held else None
        for source in select.select(ports, [], [], wait)[0]:
            frame = os.read(source, 65536)
            port_of_address[frame[6:12]] = source
            held.append((time.monotonic() + delay, source, frame))
        while held and held[0][0] <= time.monotonic():
            _, source, frame = held.popleft()
            known = port_of_address.get(frame[:6])
            for target in [known] if known else set(ports) - {source}:
                with contextlib.suppress(OSError):  # The link is down.
                    os.write(target, frame)


if __name__ == "__main__":
    forward([open_port(f"port{number}") for number in range(int(sys.argv[1]))], float(sys.argv[2]))
