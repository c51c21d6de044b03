using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Times;

/// <summary>A visit to an M/M/c node: its wait, and then an exponential service.</summary>
internal sealed class PoolVisit(double waitProbability, double waitRate, double serviceRate)
    : TimeDistribution(waitProbability / waitRate + 1 / serviceRate)
{
    protected override (double, double) At(double time)
    {
        double served = -Elementary.ExpM1(-serviceRate * time);
        double unserved = Math.Exp(-serviceRate * time);
        if (waitProbability == 0)
        {
            return (served, unserved);
        }

        // The sum of two exponentials, in a form that holds as their rates meet.
        double slower = Math.Min(waitRate, serviceRate);
        double gap = Math.Abs(waitRate - serviceRate);
        double inFirstStage = Math.Exp(-slower * time);
        double window = gap * time == 0 ? time : -Elementary.ExpM1(-gap * time) / gap;
        double inSecondStage = inFirstStage * window * slower;
        double throughBoth = Math.Max(0, -Elementary.ExpM1(-slower * time) - inSecondStage);

        double atMost = (1 - waitProbability) * served + waitProbability * throughBoth;
        double above = (1 - waitProbability) * unserved + waitProbability * (inFirstStage + inSecondStage);
        return (atMost, above);
    }
}
