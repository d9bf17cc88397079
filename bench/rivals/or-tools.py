"""or-tools.py FILE SECONDS: a file of Li and Lim with LIFO loading. Prints a heading, then each route's nodes on a line."""
import math
import sys

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

# OR-Tools counts in whole numbers. Times are rounded so that a plan stays feasible in double precision.
SCALE = 10_000

path, seconds = sys.argv[1], float(sys.argv[2])
with open(path) as file:
    (fleet, capacity, _), *nodes = [[float(cell) for cell in line.split()] for line in file if line.strip()]
legs = [[SCALE * math.dist(a[1:3], b[1:3]) for b in nodes] for a in nodes]
horizon = math.floor(SCALE * nodes[0][5])

manager = pywrapcp.RoutingIndexManager(len(nodes), int(fleet), 0)
model = pywrapcp.RoutingModel(manager)
# Tables and not callbacks, so that the search never waits for Python.
model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix([[round(leg) for leg in row] for row in legs]))
model.SetFixedCostOfAllVehicles(round(len(nodes) * max(map(max, legs))))
times = [[math.ceil(leg + SCALE * node[6]) for leg in row] for node, row in zip(nodes, legs)]
model.AddDimension(model.RegisterTransitMatrix(times), horizon, horizon, False, "time")
model.AddDimension(model.RegisterUnaryTransitVector([int(node[3]) for node in nodes]), 0, int(capacity), True, "load")
clock = model.GetDimensionOrDie("time")
for number, node in enumerate(nodes[1:], 1):
    index = manager.NodeToIndex(number)
    clock.CumulVar(index).SetRange(math.ceil(SCALE * node[4]), math.floor(SCALE * node[5]))
    if node[8]:
        delivery = manager.NodeToIndex(int(node[8]))
        model.AddPickupAndDelivery(index, delivery)
        model.solver().Add(model.VehicleVar(index) == model.VehicleVar(delivery))
        model.solver().Add(clock.CumulVar(index) <= clock.CumulVar(delivery))
model.SetPickupAndDeliveryPolicyOfAllVehicles(pywrapcp.RoutingModel.PICKUP_AND_DELIVERY_LIFO)

parameters = pywrapcp.DefaultRoutingSearchParameters()
parameters.first_solution_strategy = routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
parameters.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
parameters.time_limit.FromMilliseconds(round(1000 * seconds))
solution = model.SolveWithParameters(parameters)

print("routes" if solution else "no plan")
for vehicle in range(int(fleet) if solution else 0):
    route, index = [], solution.Value(model.NextVar(model.Start(vehicle)))
    while not model.IsEnd(index):
        route.append(manager.IndexToNode(index))
        index = solution.Value(model.NextVar(index))
    print(*route)
