namespace JacksonDsl.Methods.Closed;

/// <summary>
/// The throughput and the queueing time of a closed network of pools and infinite servers, by Buzen's convolution in
/// plain doubles. It allocates nothing and subtracts nothing.
///
/// A pool's weights are a geometric series times a polynomial with positive coefficients. So all the pools' polynomials
/// are multiplied first, and each pool then costs no more than a single server.
/// </summary>
internal static class PlainConvolution
{
    /// <summary>
    /// The coefficients total at most exp(servers), so this many servers beyond one a pool cannot overflow.
    /// </summary>
    private const int MostExtraServers = 512;

    /// <summary>Demands that are further apart than this are left to the general solver.</summary>
    private const double WidestRatio = 1e30;

    private const double Large = 1e230;
    private const double Shrink = 1e-200;

    /// <param name="population">The number of jobs.</param>
    /// <param name="delay">The time in one cycle at nodes where nobody waits.</param>
    /// <param name="demands">Each pool's visits over its capacity. They are overwritten.</param>
    /// <param name="servers">Each pool's servers, or nothing if all have one.</param>
    /// <param name="poolTime">The time in one cycle at the pools, with waiting.</param>
    /// <returns>The throughput, or NaN if the general solver must answer.</returns>
    public static double Solve(
        int population,
        double delay,
        Span<double> demands,
        ReadOnlySpan<double> servers,
        out double poolTime
    )
    {
        poolTime = double.NaN;
        double peak = 0;
        foreach (double demand in demands)
        {
            peak = Math.Max(peak, demand);
        }

        double extraServers = 0;
        foreach (double count in servers)
        {
            extraServers += count - 1;
        }

        if (!(extraServers <= MostExtraServers && delay < peak * WidestRatio && peak < Large))
        {
            return double.NaN;
        }

        // With the busiest pool's demand as the unit of time, the series neither dies out nor grows geometrically.
        double perUnit = 1 / peak;
        foreach (ref double demand in demands)
        {
            demand *= perUnit;
        }

        Span<double> polynomial = stackalloc double[Math.Min((int)extraServers, population) + 1];
        polynomial.Clear();
        MultiplyPools(demands, servers, polynomial);
        double throughput = Convolve(population, delay * perUnit, demands, polynomial, out double time);
        poolTime = time * peak;
        return throughput * perUnit;
    }

    /// <summary>A pool of c servers with the work a has the coefficients (1 - j/c) a^j / j!, for j below c.</summary>
    private static void MultiplyPools(ReadOnlySpan<double> demands, ReadOnlySpan<double> servers, Span<double> product)
    {
        Span<double> factor = stackalloc double[product.Length];
        product[0] = 1;
        int degree = 0;
        for (int pool = 0; pool < servers.Length; pool++)
        {
            int added = Math.Min((int)servers[pool], product.Length) - 1;
            double work = demands[pool] * servers[pool];
            double poisson = 1;
            for (int jobs = 1; jobs <= added; jobs++)
            {
                poisson *= work / jobs;
                factor[jobs] = poisson * ((servers[pool] - jobs) / servers[pool]);
            }

            // From the top down, each coefficient is still the old one when it is passed on.
            for (int power = degree; power >= 0 && added > 0; power--)
            {
                double coefficient = product[power];
                int last = Math.Min(added, product.Length - 1 - power);
                for (int jobs = 1; jobs <= last; jobs++)
                {
                    product[power + jobs] += coefficient * factor[jobs];
                }
            }

            degree = Math.Min(degree + added, product.Length - 1);
        }
    }

    /// <summary>
    /// Works out the weight of 0, 1, 2... jobs at the pools. The other jobs are at the delays, whose Poisson weights
    /// are brought in by Horner's rule.
    /// </summary>
    private static double Convolve(
        int population,
        double delay,
        ReadOnlySpan<double> demands,
        ReadOnlySpan<double> polynomial,
        out double poolTime
    )
    {
        // For each pool, the weight of the last count of jobs at it and the pools before it.
        Span<double> weights = stackalloc double[demands.Length];
        weights.Clear();
        double scale = 1;
        double total = 0;
        double totalJobs = 0;
        double totalWithOneFewer = 0;
        double delayed = 0;
        for (int jobs = 0; jobs <= population; jobs++)
        {
            double weight = jobs < polynomial.Length ? polynomial[jobs] * scale : 0;
            for (int pool = 0; pool < weights.Length; pool++)
            {
                weight += demands[pool] * weights[pool];
                weights[pool] = weight;
            }

            total = total * delayed + weight;
            totalJobs = totalJobs * delayed + jobs * weight;
            if (jobs == population)
            {
                break;
            }

            delayed = delay / (population - jobs);
            totalWithOneFewer = totalWithOneFewer * delayed + weight;
            if (total > Large)
            {
                Scale(weights, Shrink);
                scale *= Shrink;
                total *= Shrink;
                totalJobs *= Shrink;
                totalWithOneFewer *= Shrink;
            }
        }

        poolTime = totalJobs / totalWithOneFewer;
        return totalWithOneFewer / total;
    }

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }
}
