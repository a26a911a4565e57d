"""Each sheet of homework solved as the lessons teach it: one cell of code for each task."""

SOLUTIONS = {}

SOLUTIONS["means"] = [
    """
angle = lsq.mean(readings["angle_gon"])
angle_gon, vv_mgon2 = angle.x[0], 1e6 * angle.pvv
m_mgon, M_mgon = 1000 * angle.m0, 1000 * angle.mean_errors[0]
readings_needed = next(n for n in range(1, 999) if m_mgon / np.sqrt(n) <= 0.15)
""",
    """
sight_weights = 1 / (sights["s_m"] / 1000) ** 2
P = lsq.mean(sights["H_m"] + sights["dh_m"], weights=sight_weights)
H_P_m, v_mm = P.x[0], 1000 * P.v
m0_sight_mm, M_P_mm = 1000 * P.m0, 1000 * P.mean_errors[0]
""",
    """
d, s = 1000 * (sections["first_m"] - sections["second_m"]), sections["length_km"]
pdd = (d**2 / s).sum()
kilometre_error = np.sqrt(pdd / 16)
M_line_mm = np.sqrt(pdd / 8) / 2 * np.sqrt(s.sum())
""",
    """
H_Q_m = H_P_m + sections[["first_m", "second_m"]].mean(axis=1).sum()
M_Q_mm = np.sqrt(M_P_mm**2 + M_line_mm**2)
""",
]

SOLUTIONS["curve"] = [
    """
t, h = cable["s_m"].to_numpy() / 100, cable["h_m"].to_numpy()
A = np.column_stack([np.ones(10), t, t**2])
l_mm = 1000 * (x0 + y0 * t + z0 * t**2 - h)
normal_matrix = A.T @ A
absolute_terms_mm = [l_mm.sum(), t @ l_mm, t**2 @ l_mm]
""",
    """
result = lsq.adjust(A, h)
unknowns_m, v_mm = result.x, 1000 * result.v
m_mm, mean_errors_mm = 1000 * result.m0, 1000 * result.mean_errors
""",
    """
from scipy import stats
road = result.function([1, s_road / 100, (s_road / 100) ** 2])
h_road_m, reciprocal_weight, M_road_mm = road.value, 1 / road.weight, 1000 * road.mean_error
t_quantile = stats.t.ppf(0.975, result.dof)
interval_m = road.interval(0.95)
""",
    """
import sympy as sp
x, y, z = unknowns = sp.symbols("x y z")
lowest, at = -100 * y / (2 * z), dict(zip(unknowns, result.x))
s_lowest_m = lowest.subs(at)
M_lowest_mm = 1000 * result.function([float(lowest.diff(u).subs(at)) for u in unknowns]).mean_error
""",
]

SOLUTIONS["conditions"] = [
    """
L = angles["angle_gon"]
w_sums_cc = [1e4 * (L[i] + L[i + 1] + L[i + 2] - 200) for i in (1, 4, 7)]
w_sums_cc.append(1e4 * (L[3] + L[6] + L[9] - 400))
""",
    """
import sympy as sp
a = sp.symbols("L0:10")
at = {a[i]: L[i] * np.pi / 200 for i in L.index}
side = sp.log(sp.sin(a[1]) * sp.sin(a[4]) * sp.sin(a[7]))
side -= sp.log(sp.sin(a[2]) * sp.sin(a[5]) * sp.sin(a[8]))
side_coefficients = [float(side.diff(a[i]).subs(at)) for i in L.index]
w_side_cc = 636_620 * float(side.subs(at))
""",
    """
rows = [(1, 2, 3), (4, 5, 6), (7, 8, 9), (3, 6, 9)]
B = np.array([*(L.index.isin(row) for row in rows), side_coefficients])
p = angles["sets"].to_numpy()
result = lsq.adjust_conditions(B, [*w_sums_cc, w_side_cc], weights=p, observed=1e4 * L.to_numpy())
normal_matrix = B @ np.diag(1 / p) @ B.T
correlates_cc, v_cc, pvv_cc2, m0_cc = result.correlates, result.v, result.pvv, result.m0
""",
    """
whole = result.function(1.0 * L.index.isin([1, 8]))
angle_A_gon, M_angle_cc = whole.value / 1e4, whole.mean_error
reciprocal_before, reciprocal_after = 1 / p[0] + 1 / p[7], 1 / whole.weight
""",
]

SOLUTIONS["levelling"] = [
    """
redundancy = len(lines) - 7
dh = pd.DataFrame(np.nan, list("ABCDEFGH"), list("ABCDEFGH"))
for start, end, rise, _ in lines.to_numpy():
    dh.loc[start, end], dh.loc[end, start] = rise, -rise
walks = [dh.loc[a, b] + dh.loc[b, c] + dh.loc[c, a]
         for a in dh for b in dh for c in dh if a < b < c]
misclosures_mm = 1000 * pd.Series(walks).dropna()[:3]
""",
    """
normal_diagonal = {
    name: (1 / lines["length_km"][(lines["from"] == name) | (lines["to"] == name)]).sum()
    for name in "HGFEDCB"
}
result = lsq.read_network(lines, fixed={"A": H_A}, m0=sigma0).adjust()
seen = result.observations.set_axis(lines.index)
v_mm, m0_with_blunder = seen["v"], result.m0
""",
    """
from scipy import stats
chi2_limit = stats.chi2.ppf(0.975, redundancy)
redundancy_numbers, standardised = seen["redundancy"], seen["standardised"]
blunder_line = standardised.abs().idxmax()
estimated_mm = -v_mm[blunder_line] / redundancy_numbers[blunder_line]
""",
    """
again = lsq.read_network(lines.drop(blunder_line), fixed={"A": H_A}, m0=sigma0).adjust()
m0_without_line = again.m0
heights_m, mean_errors_mm = again.points["h_m"], again.points["sd_h_mm"]
detectable_mm = again.tests.smallest_detectable.max()
""",
]

SOLUTIONS["plane"] = [
    """
known = {name: np.array([x, y]) for name, x, y, _ in points[:3].itertuples(index=False)}
gon, value = 200 / np.pi, observations["value"]

def azimuth(start, end):
    return np.arctan2(end[1] - start[1], end[0] - start[0]) * gon

t_AP_gon = (azimuth(known["A"], known["B"]) + value[2] - value[1]) % 400
P_polar_m = known["A"] + value[11] * np.array([np.cos(t_AP_gon / gon), np.sin(t_AP_gon / gon)])
""",
    """
targets, directions = np.array([known[name] for name in "ABC"]), value[[4, 5, 7]].to_numpy()
s, t = np.linalg.norm(targets - P0, axis=1), azimuth(P0, targets.T)
across = 10 * gon / s
rows = np.column_stack([across * np.sin(t / gon), -across * np.cos(t / gon), -np.ones(3)])
design_matrix = np.vstack([rows, [*((P0 - targets[0]) / s[0]), 0]])
gaps = (t - (t[0] - directions[0]) - directions + 200) % 400 - 200
absolute_terms = np.append(10_000 * gaps, 1000 * (s[0] - value[11]))
""",
    """
alone = lsq.adjust(design_matrix, -absolute_terms, weights=1 / np.array([10, 10, 10, 4]) ** 2)
P_alone_m, Q_block_mm2 = P0 + alone.x[:2] / 1000, alone.cofactors[:2, :2]
squares, axes = np.linalg.eigh(Q_block_mm2)
semi_axes_mm = np.sqrt(squares[::-1])
long_axis_gon = azimuth([0, 0], axes[:, 1]) % 200
""",
    """
held = lsq.read_network(observations, points=points, axes="ne").adjust()
redundancy, m0_network = 15 - 4 - 3, held.m0
coordinates_m = held.points.loc[["P", "Q"], ["x_m", "y_m"]]
dx, dy = coordinates_m.loc["Q"] - coordinates_m.loc["P"]
PQ_m = np.hypot(dx, dy)
f = {("Q", "x"): dx, ("Q", "y"): dy, ("P", "x"): -dx, ("P", "y"): -dy}
M_PQ_mm = held.function(f).mean_error / PQ_m
""",
]
