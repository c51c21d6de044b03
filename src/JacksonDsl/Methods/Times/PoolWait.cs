using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>
/// The wait at an M/M/c node: none, or with some probability an exponential one at the rate of its spare capacity.
/// </summary>
internal sealed class PoolWait(double probability, double rate) : TimeDistribution(probability / rate)
{
    public override double Quantile(double level)
    {
        if (1 - level >= probability)
        {
            return 0;
        }

        return (Math.Log(probability) - Elementary.Log1P(-level)) / rate;
    }

    protected override (double, double) At(double time)
    {
        if (probability == 0)
        {
            return (1, 0);
        }

        double atMost = 1 - probability - probability * Elementary.ExpM1(-rate * time);
        double above = probability * Math.Exp(-rate * time);
        return (atMost, above);
    }
}
