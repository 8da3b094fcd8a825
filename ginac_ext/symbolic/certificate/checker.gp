\\ [systems]
\\ A system [u, M, v] has a row, a matrix for each digit, and a column, modulo `modulus`. It stands for the
\\ sequence u*M[d0+1]*M[d1+1]*...*v, where d0, d1, ... are the digits of n from the last, with any leading zeros.
require(holds, fault) = if (!holds, error(fault));
digit_count(S) = #S[2];
column_at(S, n) = if (n == 0, S[3], S[2][n % digit_count(S) + 1] * column_at(S, n \ digit_count(S)) % modulus);
term_at(S, n) = S[1] * column_at(S, n) % modulus;
flipped(S) = [S[3]~, [m~ | m <- S[2]], S[1]~];

\\ Gauss's elimination, by pivots with the least power of p: columns that span those of W, and the rows of their pivots.
echelon(W) =
{
  my(B = List(), rows = List(), e, c, i);
  while ((W %= modulus) != 0,
    e = p^valuation(W, p);
    c = [w | w <- Vec(W), w % (e * p) != 0][1];
    i = select(x -> x % (e * p), c, 1)[1];
    c = c * (e / c[i] % modulus) % modulus;
    listput(~B, c); listput(~rows, i);
    W -= c * (W[i,] / e));
  [Vec(B), Vec(rows)];
}
\\ images(w) lists the M[r]*w. This gives the same sequence on the span B of all that the M[r] make of v.
\\ The search for B needs no trust: it ends only when M[r]*B = B*X[r] and v = B*x.
restricted(u, images, v) =
{
  my(b = #images(v), B = [], rows, Y = Mat(v), X, w = v);
  if (v % modulus == 0, return([[0], vector(b, r, Mat(0)), [0]~]));
  until (Y % modulus == 0,
    [B, rows] = echelon(Mat(concat([B, Vec(Y), vector(if (b == 1, #B), i, w = images(w)[1] % modulus)])));
    Y = Mat(concat(concat([images(c) | c <- B]), [v]));
    X = matrix(#B, #Y);
    for (j = 1, #B, X[j,] = (Y[rows[j],] % modulus) \ B[j][rows[j]]; Y -= B[j] * X[j,]));
  [u * Mat(B) % modulus, vector(b, r, vecextract(X, vector(#B, j, b * (j - 1) + r))), X[,#X]];
}
restricted_system(S) = restricted(S[1], w -> [m * w | m <- S[2]], S[3]);
made(u, images, v) = flipped(restricted_system(flipped(restricted(u, images, v))));
\\ The same where the digits of n act from the last on, so that v stands for a sequence and u gives its first term.
made_by_sections(u, images, v) = restricted_system(flipped(restricted(u, images, v)));
is_zero(S) = restricted_system(S)[1] == 0;
\\ More leading zeros change nothing if M[1]*v - v starts the zero sequence.
checked(S) = require(is_zero([S[1], S[2], S[2][1] * S[3] - S[3]]), "the matrices give no sequence"); S;

scaled(S, c) = [c * S[1] % modulus, S[2], S[3]];
plus(S, T) =
{
  my(d = #S[3]);
  made(concat(S[1], T[1]), w -> vector(#S[2], r, concat(S[2][r] * w[1..d], T[2][r] * w[d+1..#w])), concat(S[3], T[3]));
}
\\ A matrix with d rows is kept as the column of its columns.
packed(X) = concat(Vec(X));
unpacked(w, d) = Mat(vector(#w / d, j, w[d * (j - 1) + 1 .. d * j]));
\\ The sequence of products a(n)*b(n).
termwise(S, T) =
{
  made(packed(S[1]~ * T[1])~, w -> my(X = unpacked(w, #S[3])); vector(base, r, packed(S[2][r] * X * T[2][r]~)),
       packed(S[3] * T[3]~));
}
\\ The coefficients of a polynomial in z. The columns say which beginning of one of its exponents n is.
finite(f) =
{
  my(E = Set([0]));
  for (e = 1, if (f != 0, poldegree(f, 'z)), if (polcoef(f, e, 'z), E = setunion(E, Set(vector(exponent(e) + 1, i, e \ base^(i - 1))))));
  made([polcoef(f, e, 'z) | e <- E] % modulus,
       w -> vector(base, r, vectorv(#E, i, if (E[i] % base == r - 1, w[setsearch(E, E[i] \ base)]))), [e == 0 | e <- E]~);
}
\\ The values of a polynomial in n, from the column 1, n, n^2, ...
polynomial(f) =
{
  my(d = if (f != 0, poldegree(f, 'n)) + 1);
  [vector(d, i, polcoef(f, i - 1, 'n)) % modulus,
   vector(base, r, matrix(d, d, i, j, polcoef((base * 'n + r - 1)^(i - 1), j - 1, 'n))), vectorv(d, i, i == 1)];
}
\\ c^n, from the column of the x^n for x = c, c^base, c^(base^2), ...
geometric(c) =
{
  my(X = Set([c % modulus]), old);
  until (X == old, old = X; X = setunion(X, Set([x^base % modulus | x <- X])));
  made([x == c % modulus | x <- X], w -> vector(base, r, [x^(r - 1) * w[setsearch(X, x^base % modulus)] | x <- X]~), vectorv(#X, i, 1));
}
\\ The sequence that repeats these values.
repeating(values) =
  made_by_sections(vector(#values, s, s == 1), w -> vector(base, r, vectorv(#w, s, w[(base * (s - 1) + r - 1) % #w + 1])), values~);
\\ a(A*n + B), which is 0 at a negative index. The column has those of S at A*n + c, for each carry c.
at_index(S, A, B) =
{
  my(d = #S[3], C = Set([B]), old, part);
  require(type(A) == "t_INT" && type(B) == "t_INT" && A >= 0, "an index is not of the form A*n + B");
  if (A == 0, return(polynomial(if (B >= 0, term_at(S, B)))));
  if (A % base == 0, return(at_index([S[1] * S[2][B % base + 1] % modulus, S[2], S[3]], A / base, B \ base)));
  until (C == old, old = C; C = setunion(C, Set(concat([vector(base, r, (A * (r - 1) + c) \ base) | c <- C]))));
  part = ((w, e) -> my(i = setsearch(C, e \ base)); S[2][e % base + 1] * w[d * (i - 1) + 1 .. d * i]);
  made(concat([(c == B) * S[1] | c <- C]), w -> vector(base, r, concat([part(w, A * (r - 1) + c) | c <- C])),
       concat([if (c >= 0, column_at(S, c), 0 * S[3]) | c <- C]));
}
vanishes_from(S, first) = is_zero(plus(S, finite(-Polrev(vector(first, n, term_at(S, n - 1)), 'z))));

\\ A system enters a formula as a new variable, and a polynomial in such variables is evaluated by Horner's rule.
symbols = List();
symbol(S, key = #symbols) =
{
  foreach (symbols, s, if (s[3] === key, return(s[1])));
  listput(~symbols, [varhigher("t"), S, key]);
  symbols[#symbols][1];
}
evaluated(P, coefficient, times) =
{
  my(main = if (type(P) == "t_POL" && P != 0, [s | s <- symbols, s[1] == variable(P)], []), S);
  require(type(P) == "t_POL" || type(P) == "t_INT" || type(P) == "t_FRAC", "a formula is no polynomial");
  if (main == [], return(coefficient(simplify(P))));
  S = evaluated(pollead(P), coefficient, times);
  forstep (i = poldegree(P) - 1, 0, -1, S = plus(times(S, main[1][2]), evaluated(polcoef(P, i), coefficient, times)));
  S;
}

\\ A formula has only sums, products and whole powers, since its arguments are symbols and no numbers.
\\ In a formula in n, a(A*n + B) is a term, Power(c) is c^n, and Class(r, m) is 1 for n = r modulo m and else 0.
Power(c) = symbol(geometric(c));
Class(r, m) = symbol(repeating(vector(m, s, (s - 1 - r) % m == 0)));
in_terms(formula, S) =
{
  symbols = List();
  formula('n, x -> require(poldegree(x, 'n) <= 1, "an index is not linear");
                   symbol(at_index(S, polcoef(x, 1, 'n), polcoef(x, 0, 'n)), [x]));
}
starts_with(S, first) = for (n = 1, #first, require(term_at(S, n - 1) == first[n] % modulus, "a first term differs"));

\\ [equation]
kind = "equation";
\\ The product of the two series. X has the coefficients of z^n in the products of the columns, and Y those of z^(n-1).
convolved(S, T) =
{
  my(d = #S[3], half = d * #T[3], images);
  images = (w ->
    my(X = unpacked(w[1..half], d), Y = unpacked(w[half+1..#w], d), Z = vector(base + 1, r, 0 * X), A, B);
    for (s = 0, base - 1, A = S[2][s + 1] * X; B = S[2][s + 1] * Y;
      for (t = 0, base - 1,
        if (s + t < base, Z[s + t + 2] += A * T[2][t + 1]~);
        if (s + t >= base - 1, Z[s + t - base + 2] += B * T[2][t + 1]~)));
    vector(base, r, concat(packed(Z[r + 1]), packed(Z[r]))));
  made(concat(packed(S[1]~ * T[1]), vectorv(half))~, images, concat(packed(S[3] * T[3]~), vectorv(half)));
}
\\ The series at z^e. For n = e*m + s, the part s of the column is that of S at m, and the others are 0.
inflated(S, e) =
{
  my(d = #S[3], images);
  images = (w -> vector(base, r, my(X = matrix(d, e), c);
    for (s = 0, e - 1, c = base * s + r - 1; X[,c % e + 1] += S[2][c \ e + 1] * w[d * s + 1 .. d * s + d]); packed(X)));
  made(concat(S[1], vector(d * (e - 1))), images, concat(S[3], vectorv(d * (e - 1))));
}
\\ P(z, F) = 0, where F(x) is the series at x = z^e or -z^e, and F(x, j) its j-th derivative there.
\\ With F = first terms + z^N*H and H(0) = 0 it becomes Q(z, H) = 0, in which h(n) first enters at z^n, times slope(n).
\\ That has the period 2*p modulo p. If it is a unit, Q has one solution modulo p^k. Else Q must be algebraic: then
\\ (Q(G) - Q(H))/(G - H) starts with the slope, and by Gauss's lemma G - H loses at most its power of p, if H is p-integral.
defined(P, first) =
{
  my(S = checked(data), N = #first - 1, start = Polrev(first, 'z), H, F, Q, at_zero, slope, lost = 0);
  starts_with(S, first);
  H = plus(at_index(S, 1, N), finite(-first[N + 1]));
  F = ((x, j = 0) -> my(e = poldegree(x, 'z), c = pollead(x), factor = prod(i = 0, j - 1, 'n + N - i));
    require(e >= 1 && x == c * 'z^e && abs(c) == 1 && j <= N, "an argument of F is not covered");
    subst(derivn(start, j, 'z), 'z, x) +
      x^(N - j) * symbol(inflated(termwise(H, termwise(polynomial(factor), geometric(c))), e), [e, c, factor]));
  Q = P('z, F);
  Q = Q / 'z^valuation(Q, 'z);
  Q = Q / content(Q, 1);
  at_zero = (f -> substvec(subst(f, 'z, 0), [s[1] | s <- symbols], vector(#symbols)));
  require(at_zero(Q) == 0, "the first terms do not fit the equation");
  slope = (n -> vecsum([at_zero(deriv(Q, s[1])) * s[3][2]^n * subst(s[3][3], 'n, n) | s <- symbols, s[3][1] == 1]));
  if (prod(n = 1, 2 * p, Mod(slope(n), p)) == 0,
    require([s[3] | s <- symbols] == [[1, 1, 1]] && slope(1) != 0, "the equation is not regular");
    lost = valuation(slope(1), p);
    print("Proviso: no term of the sequence has ", p, " in its denominator."));
  require(modulus % (wanted * p^lost) == 0, "the matrices are not precise enough");
  require(is_zero(evaluated(Q, finite, convolved)), "the equation does not hold");
  S;
}

\\ [recurrence]
kind = "recurrence";
\\ a(n) + R(n, a) = 0 after the first terms, where R has integer coefficients and earlier terms only.
defined(R, first) =
{
  my(S = checked(data), rest = in_terms(R, S));
  foreach (symbols, s, if (type(s[3]) == "t_VEC", require(polcoef(s[3][1], 1, 'n) == 1 && polcoef(s[3][1], 0, 'n) < 0, "a term is no earlier one")));
  starts_with(S, first);
  require(vanishes_from(plus(S, evaluated(rest, polynomial, termwise)), #first), "the recurrence does not hold");
  S;
}

\\ [coefficients]
\\ The coefficients of x^(slopes*n + o) in N/D, for polynomials in a list x of variables, and lists of exponents with
\\ slopes <= o + 1. Each monomial of D but its constant has a variable whose entry of o is 0.
\\ Modulo p^k there is a polynomial G with 1/D(x)^K = G(x)/D(x^p)^K. So the terms at p*n + r of
\\ P/D^K are those at n of P'/D^K, where P' has every p-th coefficient of P*G. All P lie in a box of exponents.
\\ For speed, each variable becomes a power of z.
coefficients(x, N, D, slopes, o) =
{
  my(k = valuation(modulus, p), K = 1, c, top, place, box = List(), G, E, at, images, in_z);
  while ((c = ceil(K / p)) + k - 1 > K, K++);
  top = vector(#x, i, K * poldegree(D, x[i]) + max(o[i], poldegree(N, x[i])));
  place = vectorv(#x, i, prod(j = 1, i - 1, p * top[j] + 1));
  in_z = (f -> substvec(f, x, ['z^e | e <- place]) * Mod(1, modulus) * 'z^0);
  [N, D] = [in_z(N), in_z(D)];
  E = D^p - subst(D, 'z, 'z^p);
  G = D^(p * c - K) * sum(i = 0, k - 1, binomial(-c, i) * E^i * subst(D, 'z, 'z^p)^(K - c - i));
  forvec (e = [[0, t] | t <- top], listput(~box, e));
  at = vector(p, r, vector(#box, i, my(f = p * (box[i] - o) + o + (r - 1) * slopes); if (vecmin(concat(f, p * top - f)) >= 0, f * place + 1, p * top * place + 2)));
  images = (w -> my(P = vector(top * place + 1)); for (i = 1, #box, P[box[i] * place + 1] = w[i]);
                 P = Colrev(lift(Polrev(P, 'z) * G), p * top * place + 2); [vecextract(P, row) | row <- at]);
  N = Vecrev(lift(N * D^(K - 1)), top * place + 1);
  base = p;
  made_by_sections([e == o | e <- box] * lift(polcoef(D, 0, 'z)^-K), images, [N[e * place + 1] | e <- box]~);
}

\\ [diagonal]
kind = "diagonal";
\\ The coefficient of (x1*x2*...)^n in N/D.
defined(x, N, D) = coefficients(x, N, D, vector(#x, i, 1), vector(#x));

\\ [constant term]
kind = "constant term";
\\ The constant term of (P/A)^n*Q/B, for monomials A and B. It is a coefficient of Q/(1 - t*P).
defined(x, P, A, Q, B) =
{
  my(a = [poldegree(A, y) | y <- x], b = [poldegree(B, y) | y <- x], o = vector(#x, i, max(a[i] - 1, b[i])), t = varlower("t"));
  my(c = simplify(A / factorback(x, a)), d = simplify(B / factorback(x, b)));
  require(type(c) == "t_INT" && type(d) == "t_INT", "a denominator is no monomial");
  coefficients(concat(t, x), Q * factorback(x, o - b) / d, 1 - t * P / c, concat(1, a), concat(0, o));
}

\\ [exponential]
kind = "exponential";
\\ Here a series stands for n! times its coefficients. Its system has one matrix A, and gives u*A^n*v.
\\ The data have a candidate for each series, as the quotient N/D that has those numbers for its own coefficients.
recurrent(N, D) =
{
  my(d = max(poldegree(D), if (N != 0, poldegree(N)) + 1));
  require(polcoef(D, 0) == 1, "a candidate is no series");
  [vector(d, i, i == 1), [matrix(d, d, i, j, if (i < d, j == i + 1, -polcoef(D, d + 1 - j)))],
   vectorv(d, i, polcoef(lift(Mod(N, modulus) / (D + O('z^d))), i - 1))];
}
multiplied(S, T) =
  made(packed(S[1]~ * T[1])~, w -> my(X = unpacked(w, #S[3])); [packed(S[2][1] * X + X * T[2][1]~)], packed(S[3] * T[3]~));
series(P) = evaluated(P, f -> recurrent(serlaplace(f * 'z^0) % 'z^(if (f != 0, poldegree(f, 'z)) + 1), 1 + 0 * 'z), multiplied);
derived(P) = my(S = series(P)); symbol([S[1] * S[2][1], S[2], S[3]]);
candidate(first) = used++; my(S = recurrent(data[used][1], data[used][2])); require((S[3][1] - first) % modulus == 0, "a series starts wrongly"); symbol(S);
holds(P) = require(is_zero(series(P)), "an identity between series fails");
\\ Each function is the one series with its first term and its differential equation. At a power series, which is only known to
\\ two terms, it is gp's own, or the start of its series.
exactly(u, first) = if (type(u) == "t_SER", require(polcoef(u, 0) == first, "a function has no rational series"); 1);
Inv(u) = if (type(u) == "t_SER", return(1 / u)); used++; my(g = symbol(recurrent(data[used][1], data[used][2]))); holds(g * u - 1); g;
Exp(u) = if (exactly(u, 0), return(exp(u))); my(g = candidate(1)); holds(derived(g) - g * derived(u)); g;
Log(u) = if (exactly(u, 1), return(log(u))); my(g = candidate(0)); holds(derived(g) * u - derived(u)); g;
Pow(u, r) = if (exactly(u, 1), return(u^r)); my(g = candidate(1)); holds(derived(g) * u - (r % modulus) * g * derived(u)); g;
LambertW(u) = if (exactly(u, 0), return(u - u^2)); my(g = candidate(0)); holds(g * Exp(g) - u); g;
pair(u, s) = my(c = candidate(1), g = candidate(0), d = derived(u)); holds(derived(c) - s * g * d); holds(derived(g) - c * d); [c, g];
Cos(u) = if (exactly(u, 0), cos(u), pair(u, -1)[1]);
Sin(u) = if (exactly(u, 0), sin(u), pair(u, -1)[2]);
Cosh(u) = if (exactly(u, 0), cosh(u), pair(u, 1)[1]);
Sinh(u) = if (exactly(u, 0), sinh(u), pair(u, 1)[2]);
\\ E(z, F) = 0, where F(z, j) is the j-th derivative, up to the m-th. It must fix the next term, with a unit for its factor.
defined(E, first) =
{
  my(m = #first - 1, near, F = List(), view);
  view = ((x, j, value) -> require(x == 'z && j <= m, "an argument of F is not covered"); value);
  near = (next_term -> E('z + O('z^2), (x, j = 0) -> view(x, j, first[j + 1] + concat(first, next_term)[j + 2] * 'z + O('z^2))));
  require(polcoef(near(0), 0) == 0, "the first terms do not fit the equation");
  require(valuation(polcoef(near(1) - near(0), 1), p) == 0, "the equation is not regular");
  used = 0;
  listput(~F, candidate(first[1]));
  for (j = 1, m, listput(~F, derived(F[j])));
  holds(E('z, (x, j = 0) -> view(x, j, F[j + 1])));
  my(S = coefficients(['z], data[1][1], data[1][2], [1], [0]));
  starts_with(S, first);
  S;
}

\\ [identities]
\\ Each is [m, first, f], and says that f(n, a) = 0 modulo m for all n >= first.
stated(S, identities) =
{
  foreach (identities, identity, my([m, first, f] = identity);
    require(modulus % m == 0, "a modulus is too large");
    require(vanishes_from(scaled(evaluated(in_terms(f, S), polynomial, termwise), modulus / m), first), "an identity fails"));
}

\\ [period]
\\ a(n) has the values `before` from n = first on, and then `values` for ever.
stated(S, first, before, values) =
{
  my(start = first + #before);
  for (i = 1, #before, require(term_at(S, first + i - 1) == before[i], "a first value differs"));
  require(vanishes_from(plus(S, repeating(-vector(#values, i, values[(i - 1 - start) % #values + 1]))), start), "the period fails");
}

\\ [lines]
\\ From n = first on, a(n) is what the lines say, in base b. Outside them it is r if `otherwise` is [r], and for [] there is no such n.
\\ Blocks of digits have the leading one first. Leading zeros do not count, so 0 has no digit.
\\ A line is [value, constant, loops, slope, least, conditions, powers, w]. With a j_t >= 0 for each loop [c_t, l_t, f_t],
\\ E_t = l_1*j_1 + ... + l_t*j_t, and E the last of these or 0, it is about the integers
\\     n = constant + sum of c_t*b^E_t + slope*i*b^E >= 0,   where i >= least meets the conditions.
\\ There a(n) is value * product of f_t^j_t * product of c^count(i) over the powers [c, count] * w(i).
\\ A count is a list of [block of digits, weight], or ["runs", digits]. A condition [count, least, step, most] says
\\ that it is one of least, least + step, ... up to most. w is 1, or [[n, w(n)], ...] and a list of relations
\\ [A, B, [c, A', B'], ...], which say that w(A*n + B) is the sum of the c*w(A'*n + B').
added(count, recent) =
{
  if (count[1] === "runs", return((#recent == 1 || recent[1] != recent[2]) && setsearch(Set(count[2]), recent[1]) > 0));
  vecsum([t[2] | t <- count, #t[1] <= #recent && t[1] == recent[1..#t[1]]]);
}
memory(count) = if (count[1] === "runs", 1, vecmax([#t[1] | t <- count]) - 1);
\\ The sum of the c*w(A*n + B) is kept as that of the c*z^(A + B), where A is a power of b and B < A.
coded(c, A, B) = require(A == base^logint(A, base) && B >= 0 && B < A, "a relation is not covered"); c * 'z^(A + B);
terms_in(f) = [[polcoef(f, e), base^logint(e, base), e - base^logint(e, base)] | e <- Vec(select(c -> c != 0, Vecrev(f / 'z), 1))];
reduced(f) = Polrev(Vecrev(f) % modulus, 'z);
rewritten(w, c, A, B) = foreach (w[2], r, if (r[1..2] == [A, B], return(c * vecsum([call(coded, t) | t <- r[3..#r]])))); coded(c, A, B);
value_of(w, n) =
{
  if (w == 1, return(1));
  foreach (w[1], known, if (known[1] == n, return(known[2])));
  foreach (w[2], r, if (n % r[1] == r[2], return(vecsum([t[1] * value_of(w, t[2] * (n \ r[1]) + t[3]) | t <- r[3..#r]]))));
  error("a function has no value");
}
\\ A state is [line, step, digits to wait, carry, value, what is known of i]. The steps are the loops, the zeros at the end of the
\\ slope, and i. Until i has ended, the value is a sum of values of w. These are the choices for the next digit of the form.
choices(L, state) =
{
  my([line, t, wait, carry, value, known] = state, [loops, slope, least, conditions, powers, w] = L[3..8], all = List());
  my(zeros = if (slope, valuation(slope, base)));
  if (wait, return([[line, t, wait - 1, carry, value, known]]));
  if (t < #loops, my([c, l, f] = loops[t + 1]); require(l >= 1, "a loop has no digit");
    return(concat([[line, t, l - 1, carry, reduced(value * f), known]], choices(L, [line, t + 1, 0, carry + c, value, known]))));
  if (t == #loops, return(choices(L, [line, t + 1, zeros, carry, value, known])));
  if (known == [], return([state]));
  my([excess, recent, may_end, counts] = known, parts = terms_in(value));
  my(depth = vecmax(concat([[0], [memory(c[1]) | c <- conditions], [memory(c[2]) | c <- powers]])));
  if (may_end && excess >= 0 && vecprod(vector(#counts, j, counts[j] >= conditions[j][2] && (counts[j] - conditions[j][2]) % conditions[j][3] == 0)),
    listput(~all, [line, t, 0, carry, vecsum([c[1] * value_of(w, c[3]) | c <- parts]) % modulus, []]));
  for (d = 0, if (slope, base - 1, -1), my(now = concat(d, recent), later, counted);
    counted = vector(#counts, j, my([count, low, step, high] = conditions[j], c = counts[j] + added(count, now));
      if (c > high, oo, if (high == oo && c >= low, low + (c - low) % step, c)));
    later = if (w == 1, value, vecsum([rewritten(w, c[1], c[2] * base, c[3] + c[2] * d) | c <- parts]));
    if (vecmax(concat(counted, 0)) < oo,
      listput(~all, [line, t, 0, carry + slope / base^zeros * d, reduced(later * vecprod([c[1]^added(c[2], now) | c <- powers])),
                     [(excess + d) \ base, now[1..min(#now, depth)], d != 0, counted]])));
  Vec(all);
}
\\ The states that are reached from `starts`, and for each the numbers of those that following(state) lists for each digit.
explored(starts, following) =
{
  my(states = List(starts), numbers = Map(), table = List());
  for (i = 1, #starts, mapput(~numbers, starts[i], i));
  while (#table < #states, my(found = following(states[#table + 1]));
    listput(~table, vector(base, r, vector(#found[r], i, my(s = found[r][i]);
      if (!mapisdefined(numbers, s), listput(~states, s); mapput(~numbers, s, #states)); mapget(numbers, s)))));
  [Vec(states), Vec(table)];
}
\\ Each n must be in one relation for w, and the first values must obey theirs.
is_function(w) =
{
  my(top = vecmax([r[1] | r <- w[2]]), values = w[1]);
  vecprod([#[r | r <- w[2], n % r[1] == r[2]] == 1 | n <- [0..top - 1]]) && #Set([v[1] | v <- values]) == #values &&
  vecprod([vecprod([v[1] % r[1] != r[2] || (v[2] - vecsum([t[1] * value_of(w, t[2] * (v[1] \ r[1]) + t[3]) | t <- r[3..#r]])) % modulus == 0 | r <- w[2]]) | v <- values]);
}
is_line(line) =
{
  my([slope, least, conditions, powers, w] = line[4..8], counts = concat([c[1] | c <- conditions], [c[2] | c <- powers]));
  is_whole([line[1], least, [c[2..3] | c <- line[3]], [c[2..3] | c <- conditions], [c[1] | c <- powers], w]) && least >= 0 &&
  if (slope, slope > 0 && gcd(denominator(slope), base) == 1, line[5..8] == [0, [], [], 1]) && (w == 1 || is_function(w)) &&
  vecprod([c[2] >= 0 && c[3] >= 1 && c[4] >= 0 | c <- conditions]) && vecprod([c[1] === "runs" || vecmin([t[2] | t <- c]) >= 0 | c <- counts]);
}
\\ The sets of states are a deterministic automaton. After the last digit of n come zeros, until all forms have ended.
stated(S, first, b, otherwise, lines) =
{
  my(scale = [denominator(concat([l[2], l[4]], [c[1] | c <- l[3]])) | l <- lines], one = S[2]);
  while (#S[2] < b, S[2] = concat([[m * M % modulus | m <- S[2]] | M <- one]));
  require(#S[2] == b || vecsum([#l[3] + abs(l[4]) | l <- lines]) == 0, "the table has another base");
  base = #S[2];
  require(vecprod([is_line(l) | l <- lines]), "a line is not covered");
  my([states, moves] = explored(vector(#lines, l, [l, 0, 0, lines[l][2], lines[l][1] * 'z, [-lines[l][5], [], 1, vector(#lines[l][6])]]),
    state -> my(all = choices(lines[state[1]], state), m = scale[state[1]]);
      vector(base, r, [concat([s[1..3], [(s[4] - r + 1) / base], s[5..6]]) | s <- all, (s[4] - r + 1) * m % base == 0])));
  my([sets, table] = explored([[1..#lines]], set -> vector(base, r, [Set(concat(concat([[]], [moves[s][r] | s <- set])))])));
  my(targets = vector(base, r, [row[r][1] | row <- table]), far = targets[1], values, machine);
  for (i = 0, exponent(#sets), far = vecextract(far, far));
  values = [Set([s[5] | s <- vecextract(states, sets[f]), s[6] == [] && s[4] == 0]) | f <- far];
  values = [if (v == [], otherwise, v) | v <- values];
  machine = (outputs -> made(vector(#sets, i, i == 1), w -> [vecextract(w, t) | t <- targets], outputs~));
  require(vanishes_from(machine([#v != 1 | v <- values]), first), "the lines give some n no value, or two");
  require(vanishes_from(plus(S, machine([-vecsum(v) | v <- values])), first), "the table is wrong");
}

\\ [verdict]
\\ The data must be integers, or polynomials in z over the integers.
is_whole(x) = type(x) == "t_INT" || (setsearch(["t_COL", "t_MAT", "t_POL", "t_VEC"], type(x)) && (type(x) != "t_POL" || variable(x) == 'z) && vecprod([is_whole(y) | y <- Vec(x)]));
\\ The definition starts with its kind, which is that of the section for it. The statement starts with its modulus, and with the A and B for which a(n) is the term A*n + B of the defined sequence.
verify() =
{
  my(S);
  symbols = List();
  wanted = statement[1];
  require(is_whole([data, precise, radix]) && definition[1] === kind, "the data are not of the right kind");
  require(isprimepower(wanted, &p) && precise % wanted == 0 && precise == p^valuation(precise, p), "the modulus is no prime power");
  modulus = precise;
  base = max(radix, 2);
  S = call(defined, definition[2..#definition]);
  modulus = wanted;
  require(digit_count(S) == base, "the base is wrong");
  call(stated, concat([at_index(S, statement[2], statement[3])], statement[4..#statement]));
  "verified";
}
print(iferr(verify(), fault, Str("fails: ", if (errname(fault) == "e_USER", component(fault, 1)[1], fault))));
