using JacksonDsl.Numerics;

namespace JacksonDsl.Methods.Loss.Approximate;

/// <summary>
/// Two neighbouring nodes as one Markov chain, which shows how the flow between them depends on the state of the node
/// that gets it. A job that meets the upper edge of a window passes straight through that node. That keeps the product
/// form, so two Jackson nodes show no dependence, wherever their windows end.
/// </summary>
internal sealed class Link
{
    /// <summary>The node with the narrower window, whose state changes fastest in the chain's numbering.</summary>
    private readonly LinkEnd _inner;
    private readonly LinkEnd _outer;

    /// <summary>How much of the dependence counts. It fades to 0 for a link that is too weak or too dear.</summary>
    private readonly double _weight;
    private double[] _innerShape = [];
    private double[] _outerShape = [];

    public Link(EstimatedNode one, EstimatedNode other, double weight)
    {
        bool isOneInner = one.Window.Count <= other.Window.Count;
        _inner = isOneInner ? new LinkEnd(one, other) : new LinkEnd(other, one);
        _outer = new LinkEnd(_inner.Sender, _inner.Node);
        _weight = weight;
        foreach (LinkEnd end in new[] { _inner, _outer }.Where(end => end.Share > 0))
        {
            end.Node.Feeds.Add(end);
        }
    }

    /// <summary>The multiplications of one solution.</summary>
    public static double EstimateSteps(Window one, Window other)
    {
        double band = Math.Min(one.Width, other.Width);
        return one.Width * other.Width * band * band;
    }

    /// <summary>Moves the two shapes a share of the way to the last solution, and returns the largest gap.</summary>
    public double Apply(double damping) =>
        Math.Max(Update(_inner, _innerShape, damping), Update(_outer, _outerShape, damping));

    /// <summary>Solves the chain at the present flows.</summary>
    public void Solve()
    {
        int width = _inner.Shape.Length;
        var inner = new Side(_inner, _outer, step: 1);
        var outer = new Side(_outer, _inner, step: width);
        var chain = new BandedChain(width * _outer.Shape.Length, width);
        for (int state = 0; state < width * _outer.Shape.Length; state++)
        {
            AddMoves(chain, state, inner, outer);
            AddMoves(chain, state, outer, inner);
        }

        double[] weights = chain.Solve();
        _innerShape = ShapeAt(inner, outer, weights);
        _outerShape = ShapeAt(outer, inner, weights);
    }

    private static void AddMoves(BandedChain chain, int state, Side own, Side other)
    {
        int level = own.LevelIn(state);
        int otherLevel = other.LevelIn(state);
        double taken = own.Share * other.Admitted[otherLevel];
        if (level < own.Last)
        {
            chain.Add(state, state + own.Step, own.Arrivals[level] * own.Admitted[level]);
        }
        else if (otherLevel < other.Last)
        {
            chain.Add(state, state + other.Step, own.Arrivals[level] * own.Admitted[level] * taken);
        }

        if (level == 0)
        {
            return;
        }

        // At the other's edge a job passes through, and may be back at once.
        bool hasRoom = otherLevel < other.Last;
        double kept = own.Departures[level] * (hasRoom ? taken : taken * other.Share);
        chain.Add(state, state - own.Step, own.Falls[level] - kept);
        if (hasRoom)
        {
            chain.Add(state, state - own.Step + other.Step, kept);
        }
    }

    private static double Update(LinkEnd end, double[] shape, double damping)
    {
        double change = 0;
        for (int level = 0; level < shape.Length; level++)
        {
            double step = shape[level] - end.Shape[level];
            change = Math.Max(change, Math.Abs(step) / Math.Max(1, shape[level]));
            end.Shape[level] += damping * step;
        }

        return change;
    }

    private double[] ShapeAt(Side own, Side other, double[] weights)
    {
        double[] chances = new double[own.Last + 1];
        double[] flows = new double[own.Last + 1];
        for (int state = 0; state < weights.Length; state++)
        {
            int level = own.LevelIn(state);
            int otherLevel = other.LevelIn(state);
            double sent = other.Departures[otherLevel];
            if (otherLevel == other.Last)
            {
                sent += other.Passing(own, level);
                if (level > 0)
                {
                    flows[level - 1] += weights[state] * own.Departures[level] * own.Share * other.Admitted[otherLevel];
                }
            }

            chances[level] += weights[state];
            flows[level] += weights[state] * sent;
        }

        double mean = flows.Sum() / chances.Sum();
        double[] shape = new double[flows.Length];
        for (int level = 0; level < shape.Length; level++)
        {
            double multiple = flows[level] / chances[level] / mean;
            shape[level] = own.IsFed && Rounding.IsFinite(multiple) ? 1 + _weight * (multiple - 1) : 1;
        }

        return shape;
    }

    /// <summary>One node's rates at each level of its window.</summary>
    private sealed class Side
    {
        public Side(LinkEnd end, LinkEnd otherEnd, int step)
        {
            NodeSteps steps = end.Node.Steps;
            Step = step;
            Last = end.Shape.Length - 1;
            IsFed = end.Share > 0;
            Share = Math.Min(1, otherEnd.Share / steps.Leaving);
            Arrivals = new double[Last + 1];
            Admitted = new double[Last + 1];
            Departures = new double[Last + 1];
            Falls = new double[Last + 1];
            for (int level = 0; level <= Last; level++)
            {
                double state = end.Node.Window.First + level;
                Arrivals[level] = end.Node.ArrivalsIn(state, without: end);
                Admitted[level] = steps.Admitted(state, end.Node.Inflow);
                Departures[level] = level > 0 ? steps.Service(state) * steps.Leaving : 0;
                Falls[level] = steps.Fall(state);
            }
        }

        public int Step { get; }

        public int Last { get; }

        public bool IsFed { get; }

        /// <summary>The share of its departures that go to the other node.</summary>
        public double Share { get; }

        /// <summary>From anywhere but the other node.</summary>
        public double[] Arrivals { get; }

        public double[] Admitted { get; }

        public double[] Departures { get; }

        public double[] Falls { get; }

        public int LevelIn(int state) => state / Step % (Last + 1);

        /// <summary>What passes through at the upper edge, but for jobs that the other has just served.</summary>
        public double Passing(Side other, int otherLevel)
        {
            if (otherLevel < other.Last)
            {
                return Admitted[Last] * Arrivals[Last];
            }

            // With both at their edges, a job can go to and fro.
            double back = other.Share * other.Admitted[otherLevel];
            double coming = Arrivals[Last] + back * (other.Arrivals[otherLevel] + Share * Departures[Last]);
            return Admitted[Last] * coming / (1 - Admitted[Last] * back * Share);
        }
    }
}
