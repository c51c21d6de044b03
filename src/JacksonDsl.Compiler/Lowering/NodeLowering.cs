using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The time that a job spends at each node, as steps.</summary>
internal sealed class NodeLowering(NetworkDefinition definition, StepList steps, Term arrivals)
{
    private readonly TermPool _terms = steps.Terms;
    private readonly StationLowering _stations = new(definition, steps);
    private readonly List<Term> _times = [];
    private readonly List<Pool> _pools = [];

    /// <summary>Whether a time can be NaN or infinite although every pool has capacity to spare.</summary>
    private bool _needsFinalCheck;

    /// <summary>
    /// The demands that can be the highest. Of those that are multiples of one step, only the largest can.
    /// </summary>
    public List<Term> Peaks { get; } = [];

    /// <summary>Whether classes will use each node's stretch, which then gets a step of its own.</summary>
    public bool SharesStretches { get; init; }

    /// <summary>If so, each node's time over its work.</summary>
    public Linear[] Stretches { get; } = Linear.Zeros(definition.Stations.Length);

    /// <summary>Adds a node's steps, and returns its demand: its visits over its capacity.</summary>
    public Term Add(int node, Linear visits)
    {
        StationDefinition station = definition.Stations[node];
        _stations.RequireService(station);
        return AddWork(node, station.IsStateDependent ? visits : _stations.Work(station, visits));
    }

    /// <summary>The same, given the service time that a job needs, or at a state-dependent node its visits.</summary>
    public Term AddWork(int node, Linear work)
    {
        StationDefinition station = definition.Stations[node];
        if (station.IsStateDependent)
        {
            return AddStateDependent(node, work.ToTerm(_terms));
        }

        if (station.Count is null)
        {
            Stretches[node] = Linear.One;
            return AddInfiniteServers(definition.Topology.NodeNames[node], work);
        }

        return AddPool(node, work, _stations.RequireCount(station.Count, Limits.Servers));
    }

    /// <summary>Guards the capacities, and returns the response time.</summary>
    public Term Total()
    {
        foreach (IGrouping<Term, Pool> alike in _pools.GroupBy(pool => pool.Basis))
        {
            Pool busiest = alike.OrderBy(pool => pool.Capacity).First();
            steps.Require(busiest.Spare, GuardKind.Spare, Unrolled.LeastSpare * busiest.Capacity);
            Peaks.Add(busiest.Demand);
        }

        Term total = SumOfTimes(0, _times.Count);
        steps.Name(total, "responseTime", "A job's time in the network is the sum of its times at the nodes.");
        if (_needsFinalCheck)
        {
            steps.Require(total, GuardKind.AtMost, double.MaxValue);
        }

        return total;
    }

    private static string DescribePool(string name, Term servers)
    {
        string size = servers.IsConstant ? Numbers.Count(servers.Value, "server") : "a pool of servers";
        return $"{name} has {size}, and is stable while it has capacity to spare.";
    }

    /// <summary>Adds the times in pairs, so that the chain of steps that wait for each other is short.</summary>
    private Term SumOfTimes(int start, int count)
    {
        if (count == 1)
        {
            return _times[start];
        }

        int half = (count + 1) / 2;
        return _terms.Add(SumOfTimes(start, half), SumOfTimes(start + half, count - half));
    }

    private Term AddInfiniteServers(string name, Linear work)
    {
        _needsFinalCheck = true;
        _times.Add(steps.Name(work.ToTerm(_terms), name + "Time", $"{name} has infinite servers, so nobody waits."));
        return _terms.Zero;
    }

    private Term AddPool(int node, Linear work, Term servers)
    {
        string name = definition.Topology.NodeNames[node];
        Linear demand = steps.Divide(work, Linear.Of(servers));
        Multiple multiple = demand.ToMultiple(_terms);
        Pool pool;
        Term time;
        if (FoldedErlang.Suits(servers, multiple))
        {
            // The demand is a constant times one step. Measured in that step, the node has a constant capacity and
            // needs no scaling.
            pool = NewPool(multiple.Term, capacity: 1 / multiple.Factor, name + "Flow");
            time = FoldedTime(node, pool, (int)servers.Value);
        }
        else
        {
            pool = NewPool(demand.ToTerm(_terms), capacity: 1, name + "Load");
            Term wholeWork = work.ToTerm(_terms);
            Term stretch = _terms.Make(Op.Stretch, servers, pool.Flow);
            ShareStretch(node, Linear.Of(stretch));
            time = _terms.Multiply(wholeWork, stretch);
        }

        _pools.Add(pool);
        _times.Add(steps.Name(time, name + "Time"));
        return pool.Demand;

        Pool NewPool(Term basis, double capacity, string flowName)
        {
            steps.Name(basis, name + "Demand");
            Term flow = steps.Name(_terms.Multiply(arrivals, basis), flowName);
            Term spare = _terms.Subtract(_terms.Constant(capacity), flow);
            steps.Name(spare, name + "Spare", DescribePool(name, servers));
            return new Pool(basis, capacity, flow, spare, demand.ToTerm(_terms));
        }
    }

    private Term FoldedTime(int node, Pool pool, int servers)
    {
        if (!SharesStretches)
        {
            return FoldedErlang.Time(_terms, pool, servers);
        }

        Term perBasis = FoldedErlang.Time(_terms, pool with { Basis = _terms.One }, servers);
        ShareStretch(node, pool.Capacity / servers * Linear.Of(perBasis));
        return _terms.Multiply(pool.Basis, perBasis);
    }

    private void ShareStretch(int node, Linear stretch)
    {
        if (SharesStretches)
        {
            Stretches[node] = steps.Settle(stretch, definition.Topology.NodeNames[node] + "Stretch");
        }
    }

    private Term AddStateDependent(int node, Term visits)
    {
        _needsFinalCheck = true;
        StationDefinition station = definition.Stations[node];
        string name = definition.Topology.NodeNames[node];
        Term capacity = LastRate(station);

        List<Term> operands = [_terms.Multiply(arrivals, visits)];
        foreach (int parameter in new Tape(station.Terms).Parameters)
        {
            operands.Add(_terms.Indexed(Op.Parameter, parameter));
        }

        Term visitTime = _terms.Indexed(Op.StateDependentTime, node, [.. operands]);
        ShareStretch(node, Linear.Of(visitTime));
        string comment = $"The rate of {name} depends on the jobs present. Its time is NaN if it is unstable.";
        _times.Add(steps.Name(_terms.Multiply(visits, visitTime), name + "Time", comment));
        Term demand = steps.Name(_terms.Divide(visits, capacity), name + "Demand");
        Peaks.Add(demand);
        return demand;
    }

    /// <summary>The last rate of a list, or a formula with its <c>upTo</c> in place of the jobs.</summary>
    private Term LastRate(StationDefinition station)
    {
        Term rate = station.Values[station.Values.Length - 1];
        if (station.Count is null)
        {
            return rate;
        }

        Term levels = _stations.RequireCount(station.Count, Limits.Levels);
        Dictionary<Term, Term> replaced = [];
        foreach (Term step in station.Formula.Steps)
        {
            Term[] operands = Array.ConvertAll(step.Operands, AtLastLevel);
            replaced[step] = step.Op == Op.Jobs ? levels : _terms.Make(step.Op, operands);
        }

        return AtLastLevel(rate);

        Term AtLastLevel(Term term) => term.UsesJobs ? replaced[term] : term;
    }
}
