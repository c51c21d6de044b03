using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>The wait at an M/M/c node: none, or with some probability an exponential one at the rate of its spare capacity.</summary>
internal sealed class PoolWait(double probability, double rate) : TimeDistribution(probability / rate)
{
    public override double Quantile(double level) =>
        1 - level >= probability ? 0 : (Math.Log(probability) - Elementary.Log1P(-level)) / rate;

    protected override (double, double) At(double time) =>
        probability == 0
            ? (1, 0)
            : (1 - probability - probability * Elementary.ExpM1(-rate * time), probability * Math.Exp(-rate * time));
}
