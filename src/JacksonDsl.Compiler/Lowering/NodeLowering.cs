using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Terms;
using JacksonDsl.Validation;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>The time that a job spends at each node, as steps.</summary>
internal sealed class NodeLowering(NetworkDefinition definition, StepList steps, Term arrivals)
{
    /// <summary>Stricter than the rule itself, so that rounding cannot let this code call stable what the general solver does not.</summary>
    private const double LeastSpare = 2 * Rounding.Tolerance;

    /// <summary>Up to this many servers, Erlang's formula is printed as a ratio of polynomials.</summary>
    private const int MostFoldedServers = 8;

    private readonly TermPool _terms = steps.Terms;
    private readonly List<Term> _times = [];

    /// <summary>Adds a node's steps, and returns its visits over its capacity.</summary>
    public Term Add(Linear visits, int node)
    {
        StationDefinition station = definition.Stations[node];
        string name = definition.Topology.NodeNames[node];
        steps.RequireBetween(station.Scv, 0, double.MaxValue);
        if (station.IsStateDependent)
        {
            return AddStateDependent(station, visits.ToTerm(_terms), node, name);
        }

        steps.RequireBetween(station.Values[0], StationRules.SmallestRate, StationRules.LargestRate);
        Linear given = Linear.Of(station.Values[0]);
        Linear work = steps.Multiply(visits, station.Form == ServiceForm.Time ? given : steps.Reciprocal(given));
        if (station.Count is not { } count)
        {
            _times.Add(steps.Name(work.ToTerm(_terms), name + "Time", $"{name} has infinite servers, so nobody waits."));
            return _terms.Zero;
        }

        Term servers = RequireCount(count, Limits.Servers);
        string kind = servers.IsConstant ? Numbers.Count(servers.Value, "server") : "a pool of servers";
        Term demand = steps.Name(steps.Multiply(work, steps.Reciprocal(Linear.Of(servers))).ToTerm(_terms), name + "Demand");
        Term load = steps.Name(_terms.Multiply(arrivals, demand), name + "Load", $"{name} has {kind}, and must have capacity to spare.");
        Term spare = steps.Name(_terms.Subtract(_terms.One, load), name + "Spare");
        steps.Require(spare, Test.Above, LeastSpare);
        _times.Add(steps.Name(
            servers is { IsConstant: true, Value: <= MostFoldedServers }
                ? FoldedTime((int)servers.Value, demand, load, spare)
                : _terms.Multiply(work.ToTerm(_terms), _terms.Make(Op.Stretch, servers, load)),
            name + "Time"));
        return demand;
    }

    public Term Total()
    {
        Term total = steps.Name(_times.Aggregate(_terms.Zero, _terms.Add), "responseTime", "A job's time in the network is the sum of its times at the nodes.");
        steps.Require(total, Test.AtMost, double.MaxValue);
        return total;
    }

    /// <summary>
    /// With c servers at load r, a visit takes 1 + k r^c / ((1 - r) Q(r)) service times, where k = c^(c-1) / c! and
    /// Q(r) is the sum over j &lt; c of (1 - j/c) (c r)^j / j!. No coefficient is negative.
    /// </summary>
    private Term FoldedTime(int servers, Term demand, Term load, Term spare)
    {
        if (servers <= 2)
        {
            return _terms.Divide(_terms.Multiply(servers, demand), servers == 1 ? spare : _terms.Multiply(spare, _terms.Add(_terms.One, load)));
        }

        double[] poisson = new double[servers + 1];
        poisson[0] = 1;
        for (int jobs = 1; jobs <= servers; jobs++)
        {
            poisson[jobs] = poisson[jobs - 1] * servers / jobs;
        }

        Term polynomial = _terms.Zero;
        Term power = _terms.One;
        for (int jobs = servers - 1; jobs >= 0; jobs--)
        {
            Term coefficient = _terms.Constant(poisson[jobs] * (servers - jobs) / servers / poisson[servers]);
            polynomial = polynomial.Is(0) ? coefficient : _terms.Add(coefficient, _terms.Multiply(polynomial, load));
            power = _terms.Multiply(power, load);
        }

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
