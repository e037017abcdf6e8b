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
    "recessions": (
        ("Layoffs", "1 − δ(z) = {(1 − δ)}^{z^{−ψ}}", "With ψ above 0, more jobs end in a recession."),
        ("Hiring costs", "κ(z) = κ z^{−ζ}", "With ζ above 0, a vacancy is dearer in a recession."),
        ("Sticky pay", "{α(z)}/{1 − α(z)} = z^{−χ} {α}/{1 − α}",
         "With χ above 0, workers' share rises in a recession, so pay falls less. The wage uses α(z)."),
        ("Searchers", "M = u_+ + λ ∑_n e_+(n)",
         "The employed meet firms λ times as often as the jobless, u₊. Now θ is vacancies over M."),
        ("Who accepts", "P(n) = g(n) a(n) (u_+ + λ ∑_{k < n} e_+(k))",
         "The jobless, and those on a lower rung who meet the firm."),
        ("Free entry", "κ(z) = q(θ) ∑_n {P(n) J(n)}/{M}", "A vacancy meets one of the M searchers."),
        ("Next stock", "e′(n) = (1 − λ p G(n)) e_+(n) + p P(n)", "The climb is slower."),
        ("Stay or climb", "K(n) = (1 − λ p G(n)) X′(n) + λ O(n)", "What a job that survives is worth."),
        ("Worker's future", "C_X(n) = β E[(1 − δ′) a′(n) K(n) − O(0)]",
         "Taking a job now costs offers, so a worker may refuse a low rung."),
        ("Firm's future", "C_J(n) = β E[(1 − δ′) a′(n) (1 − λ p G(n)) J′(n)]", "Fewer workers are poached."),
    ),
    "ability": (
        ("Ability", "log A = m − σ Z or m + skew · σ Z",
         "Z is the size of a standard normal draw. A share 1/(1 + skew) lies below the mode m, which is set "
         "so that the median is 0."),
        ("Markets", "f, h, κ → A f, A h, A κ",
         "Each ability is its own market, so the parameters are the median worker's."),
        ("The floor", "w(n, A, w_min) = A w(n, 1, {w_min}/{A})",
         "An abler worker lives in the median worker's economy, with more money and a lower floor."),
        ("Value of searching", "R = h + β p ∑_n g(n) a(n) X(n)",
         "In a steady state; with risk, the five states' weighted mean. R₀ is the same with no floor."),
        ("Labour force", "ℓ = {(R / R_0)}^ξ",
         "A floor draws people in where it makes searching pay, and drives them out where it does not."),
    ),
    "places": (
        ("Pay in a place", "log A → log A + μ_j",
         "Each state j, and DC, has its own level of pay μ, the same for every education group."),
        ("Its floor", "w_j = max(law_j, w_min)", "With places, w_min is the federal floor."),
        ("The nation", "E_A[x] = ∑_j π_j E_A[x | j]",
         "π is the place's share of the group's workers. All else is the same everywhere, and nobody moves."),
    ),
    "pooled": (
        ("Labour force", "L = E_A[ℓ]", "A mean over abilities. It is 1 with no floor."),
        ("Jobs", "H = E_A[ℓ ∑_n e′(n)]", "Jobs can fall by less than unemployment rises."),
        ("Unemployment", "u = 1 − {H}/{L}", "It includes the priced out, whose markets are shut down."),
        ("Market output", "Y = E_A[A ℓ ∑_n e′(n) f(n)]", "It leaves out home production and vacancy costs."),
        ("Vacancies", "V = E_A[ℓ θ M]", "Its level means nothing: compare it with data as an index."),
        ("Job loss in a survey", "eu (1 − ue)", "Those laid off and rehired within a month are not seen."),
        ("Job changes in a survey", "(1 − eu) ee + eu · ue", "They are seen as changing jobs instead."),
    ),
}
# fmt: on


def formulas(entries: tuple[Entry, ...]) -> Content:
    """A table in plain text, with each row's formula as MathML too."""
    table = blocks.table(["Name", "Formula", "In words"], entries)
    return table | {"mathml": [mathml(formula) for _, formula, _ in entries]}
