using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// Erlang's formula as one fraction. With c servers at load r, a job's time is its demand x N(r) / ((1 - r) Q(r)),
/// where Q(r) is the sum over j &lt; c of (1 - j/c) (c r)^j / j!, and N(r) is c (1 - r) Q(r) + (c r)^c / c!, whose
/// highest power cancels.
/// </summary>
internal static class FoldedErlang
{
    private const int MostServers = 8;

    /// <summary>Between these factors of a demand, the powers of its capacity stay finite and above 0.</summary>
    private const double LeastFactor = 1e-20;
    private const double GreatestFactor = 1e20;

    public static bool Suits(Term servers, Multiple demand) =>
        servers is { IsConstant: true, Value: <= MostServers } && demand.Factor is > LeastFactor and < GreatestFactor;

    /// <summary>The time that a job spends at the pool, over all its visits.</summary>
    public static Term Time(TermPool terms, Pool pool, int servers)
    {
        double[] q = CoefficientsOfQ(servers);
        double leading = q[servers - 1];

        // For two servers N is a constant, and 0 x flow is a step that only NaN would notice.
        Term n = servers == 2 ? terms.Constant(2 * pool.Capacity) : InFlow(terms, pool, CoefficientsOfN(q), leading);
        Term top = terms.Multiply(pool.Basis, n);
        Term bottom = terms.Multiply(pool.Spare, InFlow(terms, pool, q, leading));
        return terms.Divide(top, bottom);
    }

    private static double[] CoefficientsOfQ(int servers)
    {
        double[] q = new double[servers];
        double poisson = 1;
        for (int jobs = 0; jobs < servers; jobs++)
        {
            q[jobs] = poisson * (servers - jobs) / servers;
            poisson *= servers / (double)(jobs + 1);
        }

        return q;
    }

    private static double[] CoefficientsOfN(double[] q)
    {
        int servers = q.Length;
        double[] n = new double[servers];
        n[0] = servers * q[0];
        for (int power = 1; power < servers; power++)
        {
            n[power] = servers * (q[power] - q[power - 1]);
        }

        return n;
    }

    /// <summary>
    /// A polynomial in the load, rewritten in the flow by Horner's rule. Both polynomials are divided by the leading
    /// coefficient of Q, which saves a product.
    /// </summary>
    private static Term InFlow(TermPool terms, Pool pool, double[] coefficients, double leading)
    {
        int degree = coefficients.Length - 1;
        Term sum = Coefficient(degree);
        for (int power = degree - 1; power >= 0; power--)
        {
            if (sum.Is(-1))
            {
                sum = terms.Subtract(Coefficient(power), pool.Flow);
            }
            else
            {
                sum = terms.Add(terms.Multiply(sum, pool.Flow), Coefficient(power));
            }
        }

        return sum;

        Term Coefficient(int power) =>
            terms.Constant(coefficients[power] / leading * Math.Pow(pool.Capacity, degree - power));
    }
}
