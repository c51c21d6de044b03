using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Terms;
using JacksonDsl.Validation;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The time that a job spends at each node, as steps.</summary>
internal sealed class NodeLowering(NetworkDefinition definition, StepList steps, Term arrivals)
{
    /// <summary>Up to this many servers, Erlang's formula is printed as a ratio of polynomials.</summary>
    private const int MostFoldedServers = 8;

    private readonly TermPool _terms = steps.Terms;
    private readonly List<Term> _times = [];
    private readonly List<(Linear Demand, Term Step, Term Spare)> _pools = [];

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

        steps.RequireBetween(station.Values[0], StationRules.SmallestRate, StationRules.LargestRate);
        Linear given = Linear.Of(station.Values[0]);
        Linear work = station.Form == ServiceForm.Time ? steps.Multiply(visits, given) : steps.Divide(visits, given);
        if (station.Count is not { } count)
        {
            _times.Add(steps.Name(work.ToTerm(_terms), name + "Time", $"{name} has infinite servers, so nobody waits."));
            return _terms.Zero;
        }

        Term servers = RequireCount(count, Limits.Servers);
        Linear share = steps.Divide(work, Linear.Of(servers));
        string comment = $"{name} has {(servers.IsConstant ? Numbers.Count(servers.Value, "server") : "a pool of servers")}.";
        bool hasOwnDemand = share.ToTerm(_terms) is { Operands.Length: > 0 } step && !steps.Names.ContainsKey(step);
        Term demand = steps.Name(share.ToTerm(_terms), name + "Demand", comment);
        Term load = steps.Name(_terms.Multiply(arrivals, demand), name + "Load", hasOwnDemand ? null : comment);
        Term spare = steps.Name(_terms.Subtract(_terms.One, load), name + "Spare");
        _pools.Add((share, demand, spare));
        _times.Add(steps.Name(
            servers is { IsConstant: true, Value: <= MostFoldedServers }
                ? FoldedTime((int)servers.Value, demand, load, spare)
                : _terms.Multiply(work.ToTerm(_terms), _terms.Make(Op.Stretch, servers, load)),
            name + "Time"));
        return demand;
    }

    /// <summary>Guards the capacities, and returns the response time.</summary>
    public Term Total()
    {
        foreach (var alike in _pools.GroupBy(pool => pool.Demand.IsConstant ? _terms.One : pool.Demand is { Constant: 0, Parts: [var only] } ? only.Term : pool.Step))
        {
            (_, Term demand, Term spare) = alike.OrderByDescending(pool => pool.Demand.IsConstant ? pool.Demand.Constant : pool.Demand.Parts[0].Factor).First();
            steps.Require(spare, Test.Spare, Unrolled.LeastSpare);
            Peaks.Add(demand);
        }

        Term total = steps.Name(steps.Balanced(Op.Add, _times), "responseTime", "A job's time in the network is the sum of its times at the nodes.");
        if (_needsFinalCheck)
        {
            steps.Require(total, Test.AtMost, double.MaxValue);
        }

        return total;
    }

    /// <summary>
    /// With c servers at load r, a job's time is its demand x (c + r^c / ((1 - r) Q(r))), where Q(r) is c! / c^c times the sum over
    /// j &lt; c of (1 - j/c) (c r)^j / j!. No coefficient is negative, and only the last step divides.
    /// </summary>
    private Term FoldedTime(int servers, Term demand, Term load, Term spare)
    {
        if (servers <= 2)
        {
            return _terms.Divide(demand, servers == 1 ? spare : _terms.Multiply(spare, _terms.Add(_terms.Constant(0.5), _terms.Multiply(0.5, load))));
        }

        double[] poisson = new double[servers + 1];
        poisson[0] = 1;
        for (int jobs = 1; jobs <= servers; jobs++)
        {
            poisson[jobs] = poisson[jobs - 1] * servers / jobs;
        }

        Term polynomial = _terms.Zero;
        for (int jobs = servers - 1; jobs >= 0; jobs--)
        {
            Term coefficient = _terms.Constant(poisson[jobs] * (servers - jobs) / servers / poisson[servers]);
            polynomial = polynomial.Is(0) ? coefficient : _terms.Add(coefficient, _terms.Multiply(polynomial, load));
        }

        Term power = steps.Balanced(Op.Multiply, [.. Enumerable.Repeat(load, servers)]);
        return _terms.Multiply(demand, _terms.Add(_terms.Constant(servers), _terms.Divide(power, _terms.Multiply(spare, polynomial))));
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
                atLast[step] = step.Op == Op.Jobs ? levels : _terms.Make(step.Op, Array.ConvertAll(step.Operands, AtLast));
            }

            capacity = AtLast(capacity);
        }

        Term[] operands = [_terms.Multiply(arrivals, visits), .. new Tape(station.Terms).Parameters.Select(index => _terms.Indexed(Op.Parameter, index))];
        Term visit = _terms.Indexed(Op.StateDependentTime, node, operands);
        _times.Add(steps.Name(_terms.Multiply(visits, visit), name + "Time", $"The rate of {name} depends on the jobs present. Its time is NaN if it is unstable."));
        return steps.Name(_terms.Divide(visits, capacity), name + "Demand");
    }
}
