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
    kappa,
    mu,
    n,
    partitions,
    probabilists,
    projection,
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
    log,
    product,
    slash,
    spelled,
    theta,
    total,
    tuple_sum,
)


def _series(member: Formula, closed_form: Formula, first: int = 0) -> Relation:
    return equal(total(n, first, INFINITY, member * (t**n / factorial(n))), closed_form)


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
        note="For a distribution that is not a supershell's, the weights are probabilities.",
    ),
    Claim("centred-moments", equal(mu(n), average((Q - average(Q)) ** n))),
    Claim("variance", equal(sigma**2, mu(2)), assumptions=r"$\sigma > 0$"),
    Claim(
        "cumulants",
        _series(kappa(n), log(average(exp(t * (Q - average(Q))))), first=1),
        note=r"This is (98) for $Q$ less its mean, as the paper has it from (75) on; "
        r"so $\kappa_1 = 0$.",
    ),
    Claim("gram-charlier-coefficients", projection.definition),
    Claim(
        "partition-numbers",
        equal(
            partitions(n, a, r"a_1, a_2, \ldots"),
            spelled(n, r"\sum_{\pi} \prod_j \delta_{a_j,m_j(\pi)}"),
        ),
        note=r"The sum is over the partitions $\pi$ of $n$ distinct objects, and "
        r"$m_j(\pi)$ is how many subsets of $j$ objects one has.",
    ),
    Claim("bernoulli-numbers", _series(bernoulli(n), t / (1 - e_to(-t))), note="So $B_1 = +1/2$."),
    Claim("hermite-polynomials", _series(probabilists(n, X), exp(X * t - slash(t**2, 2)))),
    Claim("norlund-numbers", _series(NORLUND(a, n), (t / (e_to(t) - 1)) ** a)),
)
