\\ What a PARI/GP user would write instead. Example:  echo 'noncrossing(81);' | gp -q -s 2G baselines.gp
t; y; z;

valfact(d, p) = (d - sumdigits(d, p)) / (p - 1);

\\ ---- Newton lifting. An element is [polynomial in t and z, s], standing for polynomial / z^s.

mindegree(p, k) = { my(d = 0); while(valfact(d, p) < k, d += p); d };

tower(p, k) = {
  my(A = List([t]));
  for(n = 0, logint(mindegree(p, k), p) - 1,
    my(a = Mod(1, p^k) * A[#A]);
    listput(A, lift(a^p - p^(p^n - 1) * subst(subst(a, z, z^p), t, t - z))));
  Vec(A)
};

relation(A, p, d, M) = { my(g = Vecrev(digits(d, p))); prod(i = 1, #g, (Mod(1, M) * A[i])^g[i]) };

trim(e) = { if(e[1] == 0, return([0, 0])); my(v = min(valuation(lift(e[1]), z), e[2])); [e[1] / z^v, e[2] - v] };
times(a, b, R) = trim([(a[1] * b[1]) % R, a[2] + b[2]]);
minus(a, b) = { my(s = max(a[2], b[2])); trim([a[1] * z^(s - a[2]) - b[1] * z^(s - b[2]), s]) };

horner(P, F, R, one) = {
  my(r = [one * pollead(P, y), 0]);
  forstep(i = poldegree(P, y) - 1, 0, -1, r = minus(times(r, F, R), [-one * polcoef(P, i, y), 0]));
  r
};

normalform(F, A, p, k) = {
  my(f = lift(F[1]));
  forstep(d = poldegree(f, t), p, -1,
    my(c = polcoef(f, d, t), excess = c - lift(c * Mod(1, p^max(0, k - valfact(d, p)))));
    if(excess, f = lift(Mod(1, p^k) * f - excess * relation(A, p, d, p^k))));
  trim([f, F[2]])
};

\\ F solves P modulo p, and V is the inverse of dP/dy there.
newton(P, F, V, p, k) = {
  my(A = tower(p, k), K = List([k]));
  while(K[#K] > 1, listput(K, ceil(K[#K] / 2)));
  forstep(i = #K - 1, 1, -1,
    my(one = Mod(1, p^K[i]), R = relation(A, p, mindegree(p, K[i]), p^K[i]));
    F[1] = one * lift(F[1]); V[1] = one * lift(V[1]);
    F = minus(F, times(V, horner(P, F, R, one), R));
    if(i > 1, V = normalform(times(V, minus([2 * one, 0], times(V, horner(deriv(P, y), F, R, one), R)), R), A, p, K[i]));
    F = normalform(F, A, p, K[i]));
  F
};

noncrossing(k) = newton(y^3 + y^2 - 3*z*y + 2*z^2, [t + t^2, 0], [2 - 2*t, 1], 3, k);
catalan(k) = newton(z*y^2 - y + 1, [t, 1], [1, 0], 2, k);

\\ ---- One Fuss-Catalan number at a huge index, by the p-adic gamma function.

unitfact(n, p, k) = {
  my(r = 1 + O(p^k));
  while(n, my(a = (n + 1) % p^k); r *= (-1)^((n + 1) % 2) * if(a, gamma(a * (1 + O(p^k))), 1); n \= p);
  r
};

fusscatalan(q, n, p, k) = {
  my(m = (q - 1) * n + 1, v = valfact(q * n, p) - valfact(n, p) - valfact(m, p));
  if(v >= k, 0, lift(p^v * unitfact(q * n, p, k + 2) / unitfact(n, p, k + 2) / unitfact(m, p, k + 2)) % p^k)
};

\\ ---- One term modulo a large prime, by Lucas's property. step(n, a(n-1), a(n-2)) is the recurrence.

lucas(first, step, n, p) = {
  my(d = digits(n, p), v = vector(max(2, vecmax(d) + 1)));
  [v[1], v[2]] = Mod(first, p);
  for(i = 3, #v, v[i] = step(i - 1, v[i - 1], v[i - 2]));
  vecprod([v[r + 1] | r <- d])
};

trinomial(n, p) = lucas([1, 1], (n, a, b) -> ((2*n - 1)*a + 3*(n - 1)*b) / n, n, p);
motzkin(n, p) = lift((3*trinomial(n, p) + 2*trinomial(n + 1, p) - trinomial(n + 2, p)) / 2);
apery(n, p) = lift(lucas([1, 5], (n, a, b) -> ((34*n^3 - 51*n^2 + 27*n - 5)*a - (n - 1)^3*b) / n^3, n, p));

\\ ---- The first n numbers of non-crossing graphs, by Newton's iteration on G = F/z.

noncrossingterms(n, M) = {
  my(G = Mod(1, M) + O(z), L = List([n - 1]));
  while(L[#L] > 1, listput(L, ceil(L[#L] / 2)));
  forstep(i = #L - 1, 1, -1,
    G = truncate(G) + O(z^L[i]);
    my(S = G^2);
    G -= (z * S * G + S - 3 * G + 2) / (3 * z * S + 2 * G - 3 + O(z^(L[i] - L[i + 1]))));
  concat(0, lift(Vec(G)))
};

\\ ---- Ordinary jobs: an exact term, one Bell number modulo a large prime, and the first terms of A = x + x*A(A).

exactmotzkin(N) = my(a = 1, b = 1); for(n = 2, N, [a, b] = [b, ((2*n + 1)*b + (3*n - 3)*a) / (n + 2)]); b;
powersum(n, e) = vecsum([c^e | c <- binomial(n)]);

bellmod(n, p) = {
  my(f = vector(n + 1), e = vector(n + 1), s = 0);
  f[1] = Mod(1, p); for(k = 1, n, f[k + 1] = f[k] / k);
  for(k = 0, n, e[k + 1] = s += (-1)^k * f[k + 1]);
  lift(sum(k = 0, n, Mod(k, p)^n * f[k + 1] * e[n - k + 1]))
};

iterated(N, m) = my(A = Mod(1, m) * 'x + O('x^2)); for(i = 2, N - 1, A = 'x + 'x * subst(A, 'x, A)); lift(A);

\\ ---- For the comparison of answers: the lines "d e c" of a result of newton.

printform(F) = {
  for(d = 0, poldegree(F[1], t),
    my(c = lift(polcoef(F[1], d, t)));
    if(c, for(e = 0, poldegree(c, z), if(polcoef(c, e, z), print(d, " ", e - F[2], " ", polcoef(c, e, z))))))
};
