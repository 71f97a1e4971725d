"""What the paper defines in words or takes as known. Proofs start from these."""

from symconfig.paper.claims._symbols import (
    ANY_OF_Q,
    NORLUND,
    C,
    N,
    Q,
    S,
    X,
    a,
    average,
    g,
    i,
    j,
    mu,
    n,
    probabilists,
    q,
    shell_count,
    sigma,
    t,
)
from symconfig.proof import (
    INFINITY,
    Claim,
    Formula,
    Relation,
    bernoulli,
    delta,
    e_to,
    equal,
    exp,
    factorial,
    product,
    slash,
    theta,
    total,
    tuple_sum,
)


def _series(member: Formula, closed_form: Formula) -> Relation:
    return equal(total(n, 0, INFINITY, member * (t**n / factorial(n))), closed_form)


_OCCUPATIONS = tuple_sum(
    q,
    i,
    (1, N),
    g[i],
    delta(Q, total(i, 1, N, q[i])) * product(i, 1, N, theta(g[i] - q[i])),
    r"\sum_{q_1, \cdots, q_N \ge 0}",
)

CLAIMS: tuple[Claim, ...] = (
    Claim(
        "count",
        equal(C(Q, N), _OCCUPATIONS),
        note=r"The number of ways to have $0 \le q_i \le g_i$ electrons in each subshell, "
        "and $Q$ in all.",
    ),
    Claim("count-for-one-degeneracy", equal(S(g, N, Q), C(Q, N)), assumptions="each $g_i$ is $g$"),
    Claim(
        "occupation-numbers",
        (equal(n[j], total(i, 1, N, delta(q[i], j))), equal(Q, total(i, 1, N, q[i]))),
        note="In one configuration, $n_j$ subshells hold $j$ electrons each.",
    ),
    Claim(
        "average",
        equal(
            average(ANY_OF_Q),
            total(Q, 0, INFINITY, ANY_OF_Q * shell_count(Q), "Q")
            / total(Q, 0, INFINITY, shell_count(Q), "Q"),
        ),
        note="For a distribution that is not a supershell's, the weights are any positive numbers.",
    ),
    Claim("centred-moments", equal(mu(n), average((Q - average(Q)) ** n))),
    Claim("variance", equal(sigma**2, mu(2)), assumptions=r"$\sigma > 0$"),
    Claim("bernoulli-numbers", _series(bernoulli(n), t / (1 - e_to(-t))), note="So $B_1 = +1/2$."),
    Claim("hermite-polynomials", _series(probabilists(n, X), exp(X * t - slash(t**2, 2)))),
    Claim("norlund-numbers", _series(NORLUND(a, n), (t / (e_to(t) - 1)) ** a)),
)
