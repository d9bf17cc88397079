"""Plays a day from Python, in the shape of Gymnasium's reset and step. It needs only the standard library.

Usage: python3 gym_loop.py [COMMAND...]
The default command is `dockroute step`, which plays the bundled day. Add a folder and flags as for `dockroute run`.
"""

import json
import shutil
import subprocess
import sys


class DockrouteEnv:
    def __init__(self, command):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")

    def ask(self, **request):
        print(json.dumps(request), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        if not line:
            raise RuntimeError(f"dockroute ended with code {self.process.wait()}")
        reply = json.loads(line)
        if "error" in reply:
            raise ValueError(reply["error"])
        return reply

    def reset(self, seed=None):
        reply = self.ask(op="reset") if seed is None else self.ask(op="reset", seed=seed)
        return reply["observation"], reply["info"]

    def step(self, action):
        reply = self.ask(op="step", action=action)
        return tuple(reply[key] for key in ("observation", "reward", "terminated", "truncated", "info"))

    def suggest(self):
        """The built-in policy's action, to imitate or to beat."""
        return self.ask(op="suggest")["action"]

    def close(self):
        self.process.stdin.close()
        self.process.wait()


def one_order_a_trip(observation):
    """The most urgent order goes to the vehicle with the fewest stops. It assumes a uniform fleet."""
    orders = {order["id"]: order for order in observation["orders"]}

    def delivery(items):
        if not items:
            return []
        order_id = items[0].rpartition("-")[0]
        return [{"factory": orders[order_id]["delivery"], "unload": items[::-1]}]

    vehicles = observation["vehicles"]
    routes, promised = [], set()
    for vehicle in vehicles:
        stop = vehicle["destination"]
        routes.append([stop] + delivery(stop["load"]) if stop else delivery(vehicle["carrying"]))
        promised.update(stop["load"] if stop else [])
    waiting = [item for item in observation["openItems"] if item["id"] not in promised]
    waiting.sort(key=lambda item: orders[item["orderId"]]["dueAt"])
    while waiting:
        index = min(range(len(routes)), key=lambda each: len(routes[each]))
        order_id, room, load = waiting[0]["orderId"], 4 * vehicles[index]["capacity"], []
        while waiting and waiting[0]["orderId"] == order_id and waiting[0]["quarters"] <= room:
            room -= waiting[0]["quarters"]
            load.append(waiting.pop(0)["id"])
        routes[index] += [{"factory": orders[order_id]["pickup"], "load": load}] + delivery(load)
    return routes


def play(env, agent):
    observation, info = env.reset(seed=1)
    rewards, terminated = 0, False
    while not terminated:
        observation, reward, terminated, truncated, info = env.step(agent(observation))
        rewards += reward
    return f"rewards {rewards:.2f}, score {info['score']:.2f}"


if __name__ == "__main__":
    env = DockrouteEnv(sys.argv[1:] or [shutil.which("dockroute") or "dockroute", "step"])
    try:
        print("one order a trip:", play(env, one_order_a_trip))
        print("built-in:", play(env, lambda observation: env.suggest()))
    finally:
        env.close()
