"""The model in symbols, and the order of events in a month."""

from jobladder.components.content import blocks
from jobladder.components.page import Content
from jobladder.pages.ladder.teaching.mathml import mathml

Entry = tuple[str, str, str]  # a name, a formula and what it says

# fmt: off
TIMING: tuple[Entry, ...] = (
    ("The shock", "s → z(s)", "The aggregate state is drawn. It sets what every job produces."),
    ("Separations", "e → e_+", "A share δ of jobs ends, and so does every job that is no longer viable."),
    ("Vacancies", "θ → p", "Firms post vacancies until the last one just repays its cost."),
    ("Search", "e_+ → e′", "All search, even those just let go. The employed take only a higher rung."),
    ("Production", "f, w, h", "Jobs produce and pay the bargained wage. The unemployed produce at home."),
)
EQUATIONS: dict[str, tuple[Entry, ...]] = {
    "economy": (
        ("Productivity", "z(s) = 1 − (5 − s) · step",
         "There are five aggregate states. The economy moves between them by chance."),
        ("Output", "f(n, s) = z(s) (φ_1 + φ_2 n + φ_3 n^2)",
         "A match keeps its quality n for life, and a better one produces more."),
        ("Home production", "h(s) = γ {z(s)}^ε", "What a worker produces without a job."),
        ("Offers", "g(n) = {n^{−η}}/{∑_j j^{−η}} and G(n) = ∑_{j > n} g(j)",
         "g is the chance that a meeting has quality n, and G the chance that it beats n."),
        ("Meetings", "q = {(1 + θ^ι)}^{−1/ι} and p = θ q",
         "With θ vacancies per worker, a firm meets someone with chance q and a worker with chance p."),
    ),
    "flows": (
        ("Viability", "a(n) = 1 if X(n) ≥ 0 and J(n) ≥ 0, else 0",
         "A match lasts only while both sides want it. Of several consistent cutoffs, the lowest is taken."),
        ("Separations", "e_+(n) = (1 − δ) a(n) e(n)", "Last month's jobs that are still there."),
        ("Who accepts", "P(n) = g(n) a(n) (1 − ∑_{k ≥ n} e_+(k))",
         "An offer is taken by the unemployed and by anyone on a lower rung."),
        ("Free entry", "κ = q(θ) ∑_n P(n) J(n)",
         "A vacancy costs what it is expected to earn. If even the first would lose money, θ is 0."),
        ("Next stock", "e′(n) = (1 − p G(n)) e_+(n) + p P(n)",
         "Those who found nothing better, and the newcomers."),
        ("Unemployment", "u = 1 − ∑_n e′(n)", "Workers have mass one."),
    ),
    "values": (
        ("Worker's gain", "X(n) = w(n) − h + C_X(n)", "What a job is worth over being unemployed."),
        ("Firm's value", "J(n) = f(n) − w(n) + C_J(n)", "This month's profit, and the profits to come."),
        ("Gain from search", "O(n) = p ∑_{j > n} g(j) a′(j) X′(j)",
         "What offers above rung n bring; O(0) is for the unemployed. Primes mark next month's values."),
        ("Worker's future", "C_X(n) = β E[(1 − δ) a′(n) ((1 − p G(n)) X′(n) + O(n)) − O(0)]",
         "Stay or climb, less the search that the worker would do if unemployed."),
        ("Firm's future", "C_J(n) = β E[(1 − δ) a′(n) (1 − p G(n)) J′(n)]",
         "The firm earns only if the job survives and nobody poaches its worker."),
        ("Wage", "w(n) = max(w_min, α (f + C_J) + (1 − α) (h − C_X))",
         "Nash bargaining gives the worker a share α of X + J, or the floor if there is one and it is more."),
    ),
}
# fmt: on


def formulas(entries: tuple[Entry, ...]) -> Content:
    """A table in plain text, with each row's formula as MathML too."""
    table = blocks.table(["Name", "Formula", "In words"], entries)
    return table | {"mathml": [mathml(formula) for _, formula, _ in entries]}
