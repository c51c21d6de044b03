using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The time that a job spends at each node, as steps.</summary>
internal sealed class NodeLowering(NetworkDefinition definition, StepList steps, Term arrivals)
{
    /// <summary>Up to this many servers, Erlang's formula is printed as a ratio of polynomials.</summary>
    private const int MostFoldedServers = 8;

    private readonly TermPool _terms = steps.Terms;
    private readonly List<Term> _times = [];
    private readonly List<Pool> _pools = [];

    /// <summary>Whether a time can be NaN or infinite although every pool has capacity to spare.</summary>
    private bool _needsFinalCheck;

    /// <summary>The demands that can be the highest. Of those that are multiples of one step, only the largest can.</summary>
    public List<Term> Peaks { get; } = [];

    /// <summary>Adds a node's steps, and returns its visits over its capacity.</summary>
    public Term Add(Linear visits, int node)
    {
        StationDefinition station = definition.Stations[node];
        string name = definition.Topology.NodeNames[node];
        steps.RequireBetween(station.Scv, 0, double.MaxValue);
        _needsFinalCheck |= station.IsStateDependent || station.Count is null;
        if (station.IsStateDependent)
        {
            return AddStateDependent(station, visits.ToTerm(_terms), node, name);
        }

        steps.RequireBetween(station.Values[0], ServiceRates.Smallest, ServiceRates.Largest);
        Linear given = Linear.Of(station.Values[0]);
        Linear work = station.Form == ServiceForm.Time ? steps.Multiply(visits, given) : steps.Divide(visits, given);
        if (station.Count is not { } count)
        {
            _times.Add(
                steps.Name(work.ToTerm(_terms), name + "Time", $"{name} has infinite servers, so nobody waits.")
            );
            return _terms.Zero;
        }

        // The demand is a constant times one step. Measured in that step, the node has a constant capacity and needs no scaling.
        Term servers = RequireCount(count, Limits.Servers);
        Linear demand = steps.Divide(work, Linear.Of(servers));
        (double factor, Term basis) = demand.IsConstant ? (demand.Constant, _terms.One) : steps.Factor(demand);
        bool isFolded = servers is { IsConstant: true, Value: <= MostFoldedServers } && factor is > 1e-20 and < 1e20;
        (double capacity, basis) = isFolded ? (1 / factor, basis) : (1, demand.ToTerm(_terms));
        Term flow = steps.Name(
            _terms.Multiply(arrivals, steps.Name(basis, name + "Demand")),
            name + (isFolded ? "Flow" : "Load")
        );
        string comment =
            $"{name} has {(servers.IsConstant ? Numbers.Count(servers.Value, "server") : "a pool of servers")}, and is stable while it has capacity to spare.";
        Term spare = steps.Name(_terms.Subtract(_terms.Constant(capacity), flow), name + "Spare", comment);
        _pools.Add(new Pool(basis, capacity, spare, demand.ToTerm(_terms)));
        _times.Add(
            steps.Name(
                isFolded
                    ? FoldedTime((int)servers.Value, basis, capacity, flow, spare)
                    : _terms.Multiply(work.ToTerm(_terms), _terms.Make(Op.Stretch, servers, flow)),
                name + "Time"
            )
        );
        return demand.ToTerm(_terms);
    }

    /// <summary>Guards the capacities, and returns the response time.</summary>
    public Term Total()
    {
        foreach (
            Pool busiest in _pools
                .GroupBy(pool => pool.Basis)
                .Select(alike => alike.OrderBy(pool => pool.Capacity).First())
        )
        {
            steps.Require(busiest.Spare, Test.Spare, Unrolled.LeastSpare * busiest.Capacity);
            Peaks.Add(busiest.Demand);
        }

        Term total = steps.Name(
            steps.Balanced(Op.Add, _times),
            "responseTime",
            "A job's time in the network is the sum of its times at the nodes."
        );
        if (_needsFinalCheck)
        {
            steps.Require(total, Test.AtMost, double.MaxValue);
        }

        return total;
    }

    /// <summary>
    /// Erlang's formula as one fraction. With c servers at load r, a job's time is its demand x N(r) / ((1 - r) Q(r)), where Q(r) is
    /// the sum over j &lt; c of (1 - j/c) (c r)^j / j!, and N(r) is c (1 - r) Q(r) + (c r)^c / c!, whose highest power cancels.
    /// </summary>
    private Term FoldedTime(int servers, Term basis, double capacity, Term flow, Term spare)
    {
        double[] q = new double[servers];
        double poisson = 1;
        for (int jobs = 0; jobs < servers; poisson *= servers / (double)++jobs)
        {
            q[jobs] = poisson * (servers - jobs) / servers;
        }

        Term Polynomial(Func<int, double> coefficient) =>
            Enumerable
                .Range(0, servers)
                .Reverse()
                .Select(power =>
                    _terms.Constant(coefficient(power) / q[servers - 1] * Math.Pow(capacity, servers - 1 - power))
                )
                .Aggregate(
                    (higher, next) =>
                        higher.Is(-1) ? _terms.Subtract(next, flow) : _terms.Add(_terms.Multiply(higher, flow), next)
                );

        // For two servers N is a constant, and 0 x flow is a step that only NaN would notice.
        Term top =
            servers == 2
                ? _terms.Constant(2 * capacity)
                : Polynomial(power => servers * (q[power] - (power > 0 ? q[power - 1] : 0)));
        return _terms.Divide(_terms.Multiply(basis, top), _terms.Multiply(spare, Polynomial(power => q[power])));
    }

    private Term RequireCount(Term count, int limit)
    {
        count = count.IsConstant ? _terms.Constant(Rounding.SnapToWhole(count.Value)) : count;
        steps.RequireBetween(count, 1, limit);
        if (count.Op != Op.Parameter || !definition.Parameters[count.Index].IsWhole)
        {
            steps.Require(count, Test.Whole);
        }

        return count;
    }

    private Term AddStateDependent(StationDefinition station, Term visits, int node, string name)
    {
        Term capacity = station.Values[station.Values.Length - 1];
        if (station.Count is { } upTo)
        {
            Dictionary<Term, Term> atLast = [];
            Term AtLast(Term term) => term.UsesJobs ? atLast[term] : term;
            Term levels = RequireCount(upTo, Limits.Levels);
            foreach (Term step in station.Formula.Steps)
            {
                atLast[step] =
                    step.Op == Op.Jobs ? levels : _terms.Make(step.Op, Array.ConvertAll(step.Operands, AtLast));
            }

            capacity = AtLast(capacity);
        }

        Term[] operands =
        [
            _terms.Multiply(arrivals, visits),
            .. new Tape(station.Terms).Parameters.Select(index => _terms.Indexed(Op.Parameter, index)),
        ];
        Term visit = _terms.Indexed(Op.StateDependentTime, node, operands);
        _times.Add(
            steps.Name(
                _terms.Multiply(visits, visit),
                name + "Time",
                $"The rate of {name} depends on the jobs present. Its time is NaN if it is unstable."
            )
        );
        return steps.Name(_terms.Divide(visits, capacity), name + "Demand");
    }

    /// <summary>A node whose load is arrivals x basis / capacity.</summary>
    private sealed record Pool(Term Basis, double Capacity, Term Spare, Term Demand);
}
