"""ask-pyvrp.py FILE SECONDS: solves the JSON of whole-problem.ts with PyVRP's defaults, and prints an answer as JSON."""
import json
import sys
import time
from importlib.metadata import version

import numpy
import pyvrp

path, seconds = sys.argv[1], float(sys.argv[2])
with open(path) as file:
    problem = json.load(file)
nodes, jobs, shipments = problem["nodes"], problem["jobs"], problem["shipments"]


def window(place, prefix=""):
    return {f"{prefix}tw_early": nodes[place]["earliest"], f"{prefix}tw_late": nodes[place]["latest"]}


def visit(place, prefix=""):
    return {f"{prefix}location": place, f"{prefix}service_duration": nodes[place]["service"], **window(place, prefix)}


data = pyvrp.ProblemData(
    locations=[pyvrp.Location(0, 0) for _ in nodes],
    clients=[pyvrp.Client(delivery=[nodes[job]["demand"]], **visit(job)) for job in jobs],
    depots=[pyvrp.Depot(0, **window(0))],
    vehicle_types=[pyvrp.VehicleType(problem["vehicles"], [problem["capacity"]], **window(0))],
    distance_matrices=[numpy.array(problem["distances"])],
    duration_matrices=[numpy.array(problem["durations"])],
    shipments=[
        pyvrp.Shipment(amount=[nodes[start]["demand"]], **visit(start, "pickup_"), **visit(end, "delivery_"))
        for start, end in shipments
    ],
)

# PyVRP's own limit would start only after its first plan.
started_at = time.perf_counter()
best = pyvrp.solve(data, lambda _: time.perf_counter() - started_at >= seconds, seed=1, collect_stats=False).best
taken = time.perf_counter() - started_at

places = {
    pyvrp.ActivityType.CLIENT: jobs,
    pyvrp.ActivityType.PICKUP: [start for start, _ in shipments],
    pyvrp.ActivityType.DELIVERY: [end for _, end in shipments],
}
routes = [[places[step.type][step.idx] for step in route if step.type in places] for route in best.routes()]
print(json.dumps({"routes": routes if best.is_feasible() else [], "seconds": taken, "version": version("pyvrp")}))
