"""The textbook results that a proof may use without proving them. Nothing else is assumed."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Lemma:
    """A textbook result that proofs rest on. Its `statement` has mathematics between dollars.

    >>> from symconfig import verify
    >>> [lemma.id for lemma in verify(6).lemmas]
    ['algebra', 'binomial-series']
    """

    id: str
    name: str
    statement: str
    source: str


_CONCRETE = "Graham, Knuth & Patashnik, Concrete Mathematics, 2nd edition"
_RUDIN = "Rudin, Principles of Mathematical Analysis, 3rd edition"
_WILF = "Wilf, generatingfunctionology, 2nd edition"
_DLMF = "NIST Digital Library of Mathematical Functions"

_ALL = [
    Lemma(
        "algebra",
        "the laws of algebra",
        "The laws of a field hold for finite sums and products of any length. So do "
        "$a^{m + n} = a^m a^n$ and $(n + 1)! = (n + 1) n!$, and for a whole $n$ also "
        "$(a b)^n = a^n b^n$ and $(a^m)^n = a^{m n}$.",
        f"{_CONCRETE}, chapter 2",
    ),
    Lemma(
        "distributive-law",
        "the distributive law",
        r"$\sum_{a_1, \ldots, a_s} \prod_j f_j(a_j) = \prod_j \sum_a f_j(a)$.",
        f"{_CONCRETE}, section 2.4",
    ),
    Lemma(
        "rearrangement",
        "rearrangement",
        "An absolutely convergent multiple sum or integral may be taken in any order.",
        f"{_RUDIN}, theorems 3.55 and 8.3",
    ),
    Lemma(
        "geometric-series",
        "the geometric series",
        r"$\sum_{n=0}^{m} y^n = (1 - y^{m + 1})/(1 - y)$ for $y \ne 1$, and $m + 1$ for $y = 1$. "
        "For $|y| < 1$ the infinite sum is $1/(1 - y)$.",
        f"{_RUDIN}, theorem 3.26",
    ),
    Lemma(
        "binomial-series",
        "the binomial series",
        r"$(1 + y)^a = \sum_{n \ge 0} a (a - 1) \cdots (a - n + 1) y^n/n!$, for $|y| < 1$, "
        r"or for any $y$ if $a$ is one of $0, 1, 2, \ldots$",
        f"{_DLMF}, section 4.6(ii)",
    ),
    Lemma(
        "exponential-series",
        "the exponential series",
        r"$e^y = \sum_{n \ge 0} y^n/n!$.",
        f"{_DLMF}, section 4.2(iii)",
    ),
    Lemma(
        "multinomial-theorem",
        "the multinomial theorem",
        r"The sum of $\prod_j y_j^{a_j}/a_j!$ over all $a_j \ge 0$ that add up to $d$ is "
        r"$(\sum_j y_j)^d/d!$.",
        f"{_DLMF}, section 26.4(ii)",
    ),
    Lemma(
        "q-binomial",
        "the q-binomial theorem",
        r"The coefficient of $z^N$ in $\prod_{m=0}^{N + a - 1} (1 + z y^m)$ is "
        r"$y^{N (N - 1)/2} \prod_{i=1}^{N} (1 - y^{a + i})/(1 - y^i)$.",
        f"{_DLMF}, section 17.2(iii)",
    ),
    Lemma(
        "exponential-formula",
        "the exponential formula",
        "Give a subset of $j$ objects the weight $x_j$, and a partition the product of the weights "
        "of its subsets. If the partitions of $n$ objects weigh $b_n$ in all, then "
        r"$\sum_n b_n t^n/n! = \exp(\sum_{j \ge 1} x_j t^j/j!)$.",
        f"{_WILF}, chapter 3",
    ),
    Lemma(
        "equal-coefficients",
        "the uniqueness of power series",
        "Two power series that are equal near 0 have the same coefficients.",
        f"{_RUDIN}, theorem 8.5",
    ),
    Lemma(
        "termwise-derivative",
        "differentiation term by term",
        r"If $f(y) = \sum_n a_n y^n$, then $y f'(y) = \sum_n n a_n y^n$.",
        f"{_RUDIN}, theorem 8.1",
    ),
    Lemma(
        "even-part",
        "the even part of a series",
        r"$\sum_k a_{2 k} = \sum_n a_n (1 + (-1)^n)/2$.",
        f"{_WILF}, section 2.4",
    ),
    Lemma(
        "series-arithmetic",
        "the arithmetic of power series",
        "The first terms of a sum, product, quotient, power, exponential or logarithm of power "
        "series follow from their own first terms, and the constant term is the limit at 0.",
        "Knuth, The Art of Computer Programming, volume 2, section 4.7",
    ),
    Lemma(
        "taylor",
        "Taylor's formula",
        r"An analytic function has $f(x + y) = \sum_{n \ge 0} f^{(n)}(x) y^n/n!$ for small $y$.",
        f"{_DLMF}, section 1.10(i)",
    ),
    Lemma(
        "residue",
        "the residue theorem",
        r"The integral of a Laurent series round 0 is $2 i \pi$ times its coefficient of $1/z$.",
        f"{_DLMF}, section 1.10(iv)",
    ),
    Lemma(
        "equal-derivatives",
        "the fundamental theorem of calculus",
        "A function is its value at 0 plus the integral from 0 of its derivative.",
        f"{_RUDIN}, theorems 6.20 and 6.21",
    ),
    Lemma(
        "gaussian-integral",
        "the Gaussian integral",
        r"$\int e^{b y - a y^2/2} dy = \sqrt{2 \pi/a}\, e^{b^2/(2 a)}$ over the real line, "
        "for $a > 0$.",
        f"{_DLMF}, section 7.7(i)",
    ),
    Lemma(
        "positive-combination",
        "the rules of inequalities",
        "Sums and products of numbers that are not negative are not negative, and a positive "
        "whole number is at least 1.",
        f"{_RUDIN}, proposition 1.18",
    ),
]
LEMMAS = {lemma.id: lemma for lemma in _ALL}
