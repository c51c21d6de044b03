using JacksonDsl.Compiler.Naming;
using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>Sources and routes as steps, with the guards under which they are valid.</summary>
internal sealed class InputLowering
{
    private readonly NetworkDefinition _definition;
    private readonly Topology _topology;
    private readonly StepList _steps;
    private readonly TermPool _terms;

    public InputLowering(NetworkDefinition definition, StepList steps)
    {
        (_definition, _topology, _steps, _terms) = (definition, definition.Topology, steps, steps.Terms);
        Topology = _topology.IsClosed ? _topology.OneCycle : _topology;
        Entries = [.. Enumerable.Repeat(Linear.Zero, _topology.NodeCount)];
        Probabilities = new Linear[_topology.Routes.Length];
        Arrivals = LowerSources();
        if (_topology.IsClosed)
        {
            Entries[_topology.Reference] = Linear.One;
        }

        Exits = [.. Enumerable.Range(0, _topology.NodeCount).Select(LowerRow)];
    }

    /// <summary>The open network whose traffic equations give the visits.</summary>
    public Topology Topology { get; }

    public Term Arrivals { get; }

    /// <summary>The share of new jobs that enter at each node.</summary>
    public Linear[] Entries { get; }

    public Linear[] Probabilities { get; }

    public Linear[] Exits { get; }

    /// <summary>Guards the parameters in which NaN or infinity could get past the other guards.</summary>
    public void RequireFiniteParameters(Term responseTime)
    {
        // A row's leftover bounds its probabilities from above, and a node's spare capacity bounds the arrivals.
        IEnumerable<Term> bounded = _definition
            .Probabilities.Concat(
                _steps.Guards.Exists(guard => guard.Test == Test.Spare) ? _definition.SourceRates : []
            )
            .Concat(
                _steps
                    .Guards.Where(guard => guard.Test == Test.AtMost && guard.Value != responseTime)
                    .Select(guard => guard.Value)
            );
        HashSet<int> covered =
        [
            .. new Tape(bounded, step =>
                step.Op is Op.Parameter or Op.Add or Op.Subtract or Op.Multiply
                || step is { Op: Op.Divide, Operands: [_, { IsConstant: true }] }
            ).Parameters,
        ];
        for (int index = 0; index < _definition.Parameters.Length; index++)
        {
            if (!covered.Contains(index) && !_definition.Parameters[index].IsWhole)
            {
                _steps.RequireBetween(_terms.Indexed(Op.Parameter, index), double.MinValue, double.MaxValue);
            }
        }
    }

    private Term LowerSources()
    {
        Linear[] rates = Array.ConvertAll(_definition.SourceRates, Linear.Of);
        Linear total = rates.Aggregate(Linear.Zero, (sum, rate) => sum + rate);
        Term arrivals = _steps.Name(total.ToTerm(_terms), "arrivals");
        bool areProportional = total.IsConstant || total is { Constant: 0, Parts.Length: 1 };
        double[] defaults = _definition.DefaultSourceRates;
        for (int source = 0; source < rates.Length; source++)
        {
            int node = _topology.SourceNodes[source];
            Term rate = _definition.SourceRates[source];
            Term defaultShare = _terms.Constant(defaults[source] / defaults.Sum());
            _steps.Require(rate, Test.AtLeast);
            Entries[node] = Linear.Of(
                areProportional || rates.Length == 1
                    ? defaultShare
                    : _steps.Name(
                        _terms.Make(Op.IfAbove, arrivals, _terms.Zero, _terms.Divide(rate, arrivals), defaultShare),
                        _topology.NodeNames[node] + "Entry"
                    )
            );
        }

        return arrivals;
    }

    private Linear LowerRow(int node)
    {
        string name = _topology.NodeNames[node];
        int[] row = _topology.Rows[node].ToArray();
        foreach (int route in row.Where(route => !_topology.Routes[route].IsRest))
        {
            Term probability = _definition.Probabilities[route];
            Probabilities[route] = Linear.Of(
                probability.IsConstant ? _terms.Constant(Math.Max(0, probability.Value)) : probability
            );
            _steps.Name(probability, name + "To" + Identifiers.Pascal(_topology.TargetName(route)));
            _steps.Require(probability.IsConstant ? _terms.Zero : probability, Test.AtLeast);
        }

        Term leftover = _definition.Leftovers[node];
        _steps.Require(_steps.Name(leftover, name + "Leftover"), Test.AtLeast, -Rounding.Tolerance);
        if (RowRules.MustBeFull(_topology, node))
        {
            _steps.Require(leftover, Test.AtMost, Rounding.Tolerance);
        }

        Linear rest = Linear.Of(
            _steps.Name(
                _terms.Make(Op.IfAbove, leftover, _terms.Constant(Rounding.Tolerance), leftover, _terms.Zero),
                name + "Rest"
            )
        );
        Linear exit = RowRules.LeftoverExits(_topology, node) && !_topology.IsClosed ? rest : Linear.Zero;
        foreach (int route in row)
        {
            Probabilities[route] = _topology.Routes[route].IsRest ? rest : Probabilities[route];
            exit += Topology.Routes[route].To == Route.Exit ? Probabilities[route] : Linear.Zero;
        }

        return exit;
    }
}
