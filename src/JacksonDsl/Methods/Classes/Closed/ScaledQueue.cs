using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Classes.Closed;

/// <summary>
/// A queue's part of the product form as probabilities: those of its jobs if the chains were open, at given rates.
/// </summary>
internal sealed class ScaledQueue
{
    public ScaledQueue(QueueLaw law, Wide[] loads)
    {
        Wide load = Total(loads);
        Mix = new JobMix(loads).Times(1 / load);
        Wide tailRatio = load * law.RatioAt(law.Levels);
        TailMix = Mix.Times(tailRatio);
        Chances = new Wide[law.Levels];
        Wide weight = 1;
        Wide total = 0;
        for (int jobs = 0; jobs <= law.Population; jobs++)
        {
            total += weight;
            if (jobs < Chances.Length)
            {
                Chances[jobs] = weight;
            }

            weight *= jobs < Chances.Length ? load * law.RatioAt(jobs + 1) : tailRatio;
        }

        for (int jobs = 0; jobs < Chances.Length; jobs++)
        {
            Chances[jobs] /= total;
        }
    }

    /// <summary>The chance of each count of jobs, up to the one from which it goes on geometrically.</summary>
    public Wide[] Chances { get; }

    /// <summary>The chance that a job there is of each chain.</summary>
    public JobMix Mix { get; }

    /// <summary>The same times the geometric ratio.</summary>
    public JobMix TailMix { get; }

    public static Wide Total(Wide[] terms) => terms.Aggregate((Wide)0, (sum, term) => sum + term);
}
