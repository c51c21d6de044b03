using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>A large, sparse chain, taken step by step. The number of steps by a given time is Poisson.</summary>
internal sealed class SteppedChain(PhaseChain chain, double mean) : TimeDistribution(mean)
{
    public const double MostWork = 4e9;
    private const double MostSteps = 2e7;

    /// <summary>Once the chance of still being inside is down to this, the job counts as gone.</summary>
    private const double Negligible = 1e-30;

    /// <summary>
    /// Arithmetic on the subnormal numbers that a fading phase turns into is very slow, so it is cut off here.
    /// </summary>
    private const double Faded = 1e-200;

    private readonly List<(double AtMost, double Above)> _afterSteps = [chain.Split(chain.Start)];
    private double[] _state = [.. chain.Start];
    private double[] _next = new double[chain.Start.Length];

    public static NotSupportedException TooLarge() =>
        Unsupported("in a network this large whose paths are this long compared with its fastest node");

    protected override (double, double) At(double time)
    {
        double steps = time * chain.Rate;

        // The Poisson weights further than this from their mean do not count.
        double reach = 12 * Math.Sqrt(steps) + 40;
        double atMost = 0;
        double above = 0;
        lock (_afterSteps)
        {
            Extend(steps + reach);
            if (!(steps - reach < _afterSteps.Count))
            {
                return (1, 0);
            }

            for (int count = (int)Math.Max(0, steps - reach); count < steps + reach; count++)
            {
                (double gone, double inside) = count < _afterSteps.Count ? _afterSteps[count] : (1, 0);
                double weight = Poisson.Probability(count, steps);
                atMost += weight * gone;
                above += weight * inside;
            }
        }

        return (atMost, above);
    }

    private void Extend(double steps)
    {
        while (_afterSteps.Count < steps && _afterSteps[_afterSteps.Count - 1].Above > Negligible)
        {
            if (_afterSteps.Count > Math.Min(MostSteps, MostWork / chain.MoveCount))
            {
                throw TooLarge();
            }

            chain.Cancellation.ThrowIfCancellationRequested();
            chain.Step(_state, _next);
            (_state, _next) = (_next, _state);
            for (int phase = 0; phase < _state.Length; phase++)
            {
                if (_state[phase] < Faded)
                {
                    _state[phase] = 0;
                }
            }

            _afterSteps.Add(chain.Split(_state));
        }
    }
}
