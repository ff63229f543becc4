"""The paper's single-state ILP, one function per constraint family, and its dense refinement."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from pulp import LpAffineExpression, LpConstraint, LpMaximize, LpProblem, LpVariable, lpSum

from .problem import Link, StateProblem, Subnetwork

Edge = tuple[str, str]


class StateModel:
    """The variables. Nodes are named by index ("s4", "g0"), so no user's text reaches the solver."""

    def __init__(self, problem: StateProblem) -> None:
        self.problem = problem
        self.lp = LpProblem("subnetwork", LpMaximize)
        self.satellites = {f"s{index}": index for index in problem.terminals}
        self.stations = {f"g{index}": index for index in problem.station_feeder_limit}
        self.laser_edges = {(f"s{a}", f"s{b}"): (a, b) for a, b in problem.laser_links}
        self.feeder_edges = {(f"s{a}", f"g{b}"): (a, b) for a, b in problem.feeder_links}
        edges = [*self.laser_edges, *self.feeder_edges]
        self.selected = {node: self.binary(f"z_{node}") for node in (*self.satellites, *self.stations)}
        self.linked = {(u, v): self.binary(f"y_{u}_{v}") for u, v in edges}
        self.is_root = {station: self.binary(f"rho_{station}") for station in self.stations}
        self.source = {station: self.lp.add_variable(f"s_{station}", 0) for station in self.stations}
        self.flow = {arc: self.lp.add_variable(f"f_{arc[0]}_{arc[1]}", 0) for u, v in edges for arc in ((u, v), (v, u))}
        self.size = lpSum(self.selected[satellite] for satellite in self.satellites)
        self.support = lpSum(problem.support[i] * self.selected[node] for node, i in self.satellites.items())

    def binary(self, name: str) -> LpVariable:
        return self.lp.add_variable(name, cat="Binary")

    def require(self, constraint: LpConstraint, name: str) -> None:
        self.lp.addConstraint(constraint, name)

    def links_by_node(self, edges: Iterable[Edge]) -> dict[str, list[LpVariable]]:
        links = defaultdict(list)
        for edge in edges:
            for node in edge:
                links[node].append(self.linked[edge])
        return links

    def net_inflow(self, nodes: Iterable[str]) -> dict[str, LpAffineExpression]:
        inflow = {node: LpAffineExpression() for node in nodes}
        for arc, flow in self.flow.items():
            for node, sign in zip(arc, (-1, 1), strict=True):
                if node in inflow:
                    inflow[node].addterm(flow, sign)
        return inflow

    def solution(self, *, proven: bool) -> Subnetwork:
        def chosen(edges: dict[Edge, Link]) -> tuple[Link, ...]:
            return tuple(link for edge, link in edges.items() if self.linked[edge].value() > 0.5)

        members = tuple(index for node, index in self.satellites.items() if self.selected[node].value() > 0.5)
        return Subnetwork(members, chosen(self.laser_edges), chosen(self.feeder_edges), proven)


def link_only_selected_nodes(model: StateModel) -> None:
    """A selected edge joins two selected nodes: y_uv <= z_u and y_uv <= z_v."""
    for (u, v), linked in model.linked.items():
        for node in (u, v):
            model.require(linked <= model.selected[node], f"end_{node}_of_{u}_{v}")


def limit_laser_terminals(model: StateModel) -> None:
    """A satellite holds at most one laser link per terminal: sum_j y_ij <= d^ss_i."""
    for node, links in model.links_by_node(model.laser_edges).items():
        model.require(lpSum(links) <= model.problem.terminals[model.satellites[node]], f"terminals_{node}")


def limit_feeder_links(model: StateModel) -> None:
    """Satellites and stations hold a limited number of feeder links: sum_w y_vw <= d^sg_v."""
    limits = {node: model.problem.satellite_feeder_limit[i] for node, i in model.satellites.items()}
    limits |= {node: model.problem.station_feeder_limit[i] for node, i in model.stations.items()}
    for node, links in model.links_by_node(model.feeder_edges).items():
        model.require(lpSum(links) <= limits[node], f"feeders_{node}")


def choose_one_root(model: StateModel) -> None:
    """Exactly one station is the root: sum_g rho_g = 1."""
    model.require(lpSum(model.is_root.values()) == 1, "one_root")


def select_the_root(model: StateModel) -> None:
    """The root belongs to the subnetwork: rho_g <= z_g."""
    for station, is_root in model.is_root.items():
        model.require(is_root <= model.selected[station], f"root_selected_{station}")


def carry_flow_on_selected_links(model: StateModel) -> None:
    """Flow needs a selected edge: f_uv <= (|V| - 1) y_uv."""
    capacity = len(model.selected) - 1
    for edge, linked in model.linked.items():
        for u, v in (edge, edge[::-1]):
            model.require(model.flow[u, v] <= capacity * linked, f"capacity_{u}_{v}")


def inject_flow_at_the_root(model: StateModel) -> None:
    """Only the root is a source: s_g <= |V| rho_g."""
    for station, source in model.source.items():
        model.require(source <= len(model.selected) * model.is_root[station], f"source_{station}")


def inject_one_unit_per_node(model: StateModel) -> None:
    """The source feeds every selected node: sum_g s_g = sum_v z_v."""
    model.require(lpSum(model.source.values()) == lpSum(model.selected.values()), "total_source")


def conserve_flow_at_satellites(model: StateModel) -> None:
    """A selected satellite consumes one unit: inflow_i - outflow_i = z_i."""
    for node, inflow in model.net_inflow(model.satellites).items():
        model.require(inflow == model.selected[node], f"flow_{node}")


def conserve_flow_at_stations(model: StateModel) -> None:
    """So does a selected station: inflow_g + s_g - outflow_g = z_g."""
    for node, inflow in model.net_inflow(model.stations).items():
        model.require(inflow + model.source[node] == model.selected[node], f"flow_{node}")


def meet_feeder_thresholds(model: StateModel) -> None:
    """From size eta on, beta feeder links: eta b <= sum z_i <= eta - 1 + |L| b, and sum y^sg >= beta b."""
    feeder_links = lpSum(model.linked[edge] for edge in model.feeder_edges)
    for number, (size, links) in enumerate(model.problem.thresholds):
        reached = model.binary(f"b_{number}")
        model.require(model.size >= size * reached, f"threshold_off_{number}")
        model.require(model.size <= size - 1 + len(model.satellites) * reached, f"threshold_on_{number}")
        model.require(feeder_links >= links * reached, f"threshold_links_{number}")


CONSTRAINTS: tuple[Callable[[StateModel], None], ...] = (
    link_only_selected_nodes,
    limit_laser_terminals,
    limit_feeder_links,
    choose_one_root,
    select_the_root,
    carry_flow_on_selected_links,
    inject_flow_at_the_root,
    inject_one_unit_per_node,
    conserve_flow_at_satellites,
    conserve_flow_at_stations,
    meet_feeder_thresholds,
)


def subnetwork_model(problem: StateProblem) -> StateModel:
    """Maximise M sum z_i + sum c_i z_i, with M above any support: size first, then support."""
    model = _constrained_model(problem)
    if problem.size_bound is not None:
        model.require(model.size <= problem.size_bound, "size_bound")
    model.lp.setObjective((sum(problem.support.values()) + 1) * model.size + model.support)
    return model


def dense_model(problem: StateProblem, size: int, support: int) -> StateModel:
    """DTopo-ILP: keep the state's optimum and maximise the laser links, sum y_ij."""
    model = _constrained_model(problem)
    model.require(model.size == size, "keep_size")
    model.require(model.support == support, "keep_support")
    model.lp.setObjective(lpSum(model.linked[edge] for edge in model.laser_edges))
    return model


def _constrained_model(problem: StateProblem) -> StateModel:
    model = StateModel(problem)
    for add_constraints in CONSTRAINTS:
        add_constraints(model)
    return model
