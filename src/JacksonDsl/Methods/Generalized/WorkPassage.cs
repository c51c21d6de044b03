namespace JacksonDsl.Methods.Generalized;

/// <summary>
/// What <see cref="Passage"/> is for one class. A busy node absorbs work and not jobs: a burst of one class makes it
/// hold all classes back, so the nodes that the others go to get less.
/// </summary>
internal sealed class WorkPassage
{
    /// <summary>
    /// With one class, what comes back to a node only adds to its work, so a gain is at least 1. With several it can
    /// be less, and at 0 the equations have no solution (Dai and Wang, 1993).
    /// </summary>
    private const double LeastGain = 0.2;

    private readonly ClassMix _mix;
    private readonly double[] _passes;
    private readonly double[][] _byHeld;
    private readonly double[][] _bySkew;
    private readonly double[][] _bySource;

    /// <param name="mix">The classes.</param>
    /// <param name="sent">The work if no node absorbed any.</param>
    /// <param name="passes">The share that each node passes on.</param>
    public WorkPassage(ClassMix mix, WorkSent sent, double[] passes)
    {
        _mix = mix;
        _passes = passes;
        _byHeld = Copy(sent.ByHeld);
        _bySkew = Copy(sent.BySkew);
        _bySource = Copy(sent.BySource);
        double[][] rows = [.. _byHeld, .. _bySkew, .. _bySource];
        for (int node = 0; node < passes.Length; node++)
        {
            if (passes[node] < 1)
            {
                Absorb(node, 1 - passes[node], rows);
            }
        }
    }

    /// <summary>A unit of work at a node that passes all on, with the work that it brings back there.</summary>
    public double Gain(int node) => Checked(1 + _byHeld[node][node] / Opening(node));

    /// <summary>The same for the node's own skew, without the unit.</summary>
    public double OwnSkew(int node) => _bySkew[node][node] / Opening(node);

    /// <summary>The work that a job of a source brings to a node that passes all on.</summary>
    public double FromSource(int index, int node) => _bySource[index][node] / Opening(node);

    /// <summary>What a node that passes all on gets from another, which is busy and passes nothing on.</summary>
    public Effect FromBusy(int busy, int node)
    {
        double[] ofBusy = _byHeld[busy];
        double[] ofNode = _byHeld[node];
        double kept = _passes[busy] * ofBusy[node] / Checked(1 + _passes[busy] * ofBusy[busy]);
        double returning = ofNode[node] - kept * ofNode[busy];
        double opening = Positive(1 - (1 - _passes[node]) * returning);
        double held = (ofBusy[node] - kept * ofBusy[busy]) / opening;
        double skew = (_bySkew[busy][node] - kept * _bySkew[busy][busy]) / opening;
        return new Effect(held, skew, Checked(1 + returning / opening));
    }

    private static double[][] Copy(double[][] rows) => Array.ConvertAll(rows, row => row.ToArray());

    /// <summary>Work that gets to the node makes it hold back that share, which then does not go on.</summary>
    private void Absorb(int node, double share, double[][] rows)
    {
        double[] onward = [.. _byHeld[node]];
        double factor = share / Checked(1 + share * onward[node]);
        foreach (double[] row in rows)
        {
            double held = factor * row[node];
            if (held == 0)
            {
                continue;
            }

            for (int target = 0; target < row.Length; target++)
            {
                row[target] -= held * onward[target];
            }
        }
    }

    /// <summary>Dividing by this undoes what a node absorbs itself.</summary>
    private double Opening(int node) => Positive(1 - (1 - _passes[node]) * _byHeld[node][node]);

    private double Checked(double gain) => gain >= LeastGain ? gain : GiveUp();

    private double Positive(double divisor) => divisor > 0 ? divisor : GiveUp();

    private double GiveUp()
    {
        _mix.IsIllPosed = true;
        return 1;
    }

    /// <param name="Held">The work that comes when the busy node lets go of a unit.</param>
    /// <param name="Skew">The work that its skew brings.</param>
    /// <param name="Gain">The other node's gain while it is busy.</param>
    internal readonly record struct Effect(double Held, double Skew, double Gain);
}
