using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>A visit to an M/M/c node: its wait, and then an exponential service.</summary>
internal sealed class PoolVisit(double waitProbability, double waitRate, double serviceRate)
    : TimeDistribution(waitProbability / waitRate + 1 / serviceRate)
{
    protected override (double, double) At(double time)
    {
        (double served, double unserved) = (-Elementary.ExpM1(-serviceRate * time), Math.Exp(-serviceRate * time));
        if (waitProbability == 0)
        {
            return (served, unserved);
        }

        // The sum of two exponentials, in a form that holds as their rates meet.
        double slower = Math.Min(waitRate, serviceRate);
        double gap = Math.Abs(waitRate - serviceRate);
        double inSecondStage =
            Math.Exp(-slower * time) * (gap * time == 0 ? time : -Elementary.ExpM1(-gap * time) / gap) * slower;
        return (
            (1 - waitProbability) * served
                + waitProbability * Math.Max(0, -Elementary.ExpM1(-slower * time) - inSecondStage),
            (1 - waitProbability) * unserved + waitProbability * (Math.Exp(-slower * time) + inSecondStage)
        );
    }
}
