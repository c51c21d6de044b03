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
    private readonly Topology _declared;
    private readonly StepList _steps;
    private readonly TermPool _terms;

    public InputLowering(NetworkDefinition definition, StepList steps)
    {
        _definition = definition;
        _declared = definition.Topology.Graph;
        _steps = steps;
        _terms = steps.Terms;

        Topology = _declared.IsClosed ? _declared.OneCycle : _declared;
        Entries = Linear.Zeros(_declared.NodeCount);
        Arrivals = LowerSources();
        if (_declared.IsClosed)
        {
            Entries[_declared.Reference] = Linear.One;
        }

        Probabilities = new Linear[_declared.Routes.Length];
        Exits = new Linear[_declared.NodeCount];
        for (int node = 0; node < Exits.Length; node++)
        {
            LowerRow(node);
        }
    }

    /// <summary>The open network whose traffic equations give the visits.</summary>
    public Topology Topology { get; }

    /// <summary>The total rate of the sources.</summary>
    public Term Arrivals { get; }

    /// <summary>The share of new jobs that enter at each node.</summary>
    public Linear[] Entries { get; }

    /// <summary>The probability of each route.</summary>
    public Linear[] Probabilities { get; }

    /// <summary>The chance of leaving the network from each node.</summary>
    public Linear[] Exits { get; }

    /// <summary>Guards the parameters in which NaN or infinity could get past the other guards.</summary>
    public void RequireFiniteParameters(Term? responseTime)
    {
        HashSet<int> covered = [.. new Tape(BoundedTerms(responseTime), PassesInfinityOn).Parameters];
        for (int index = 0; index < _definition.Parameters.Length; index++)
        {
            if (!covered.Contains(index) && !_definition.Parameters[index].IsWhole)
            {
                _steps.RequireFinite(_terms.Indexed(Op.Parameter, index));
            }
        }
    }

    /// <summary>Whether the step is finite only if its operands are.</summary>
    private static bool PassesInfinityOn(Term step) =>
        step.Op is Op.Parameter or Op.Add or Op.Subtract or Op.Multiply
        || (step.Op == Op.Divide && step.Operands[1].IsConstant);

    /// <summary>The terms that some guard bounds from above.</summary>
    private List<Term> BoundedTerms(Term? responseTime)
    {
        // A row's leftover bounds its probabilities, and a node's spare capacity bounds the arrivals.
        List<Term> bounded = [.. _definition.Probabilities];
        if (_steps.Guards.Exists(guard => guard.Kind == GuardKind.Spare))
        {
            bounded.AddRange(_definition.SourceRates);
        }

        foreach (Guard guard in _steps.Guards)
        {
            if (guard.Kind == GuardKind.AtMost && guard.Value != responseTime)
            {
                bounded.Add(guard.Value);
            }
        }

        return bounded;
    }

    /// <summary>Fills in the entries, and returns the total rate.</summary>
    private Term LowerSources()
    {
        Term[] rates = _definition.SourceRates;
        Linear total = Linear.Zero;
        foreach (Term rate in rates)
        {
            total += Linear.Of(rate);
        }

        Term arrivals = _steps.Name(total.ToTerm(_terms), "arrivals");
        foreach (Term rate in rates)
        {
            _steps.Require(rate, GuardKind.AtLeast, 0);
        }

        // With classes, each has entries of its own.
        if (_definition.Classes is null)
        {
            LowerEntries(total, arrivals);
        }

        return arrivals;
    }

    private void LowerEntries(Linear total, Term arrivals)
    {
        Term[] rates = _definition.SourceRates;
        bool areSharesConstant = rates.Length == 1 || total.IsConstant || total.IsOneMultiple;
        double[] defaults = _definition.DefaultSourceRates;
        double defaultTotal = defaults.Sum();
        for (int source = 0; source < rates.Length; source++)
        {
            int node = _declared.SourceNodes[source];
            Term share = _terms.Constant(defaults[source] / defaultTotal);
            if (!areSharesConstant)
            {
                // With no arrivals at all, the share stays as it is at the defaults.
                Term givenShare = _terms.Divide(rates[source], arrivals);
                share = _terms.Make(Op.IfAbove, arrivals, _terms.Zero, givenShare, share);
                _steps.Name(share, _declared.NodeNames[node] + "Entry");
            }

            Entries[node] = Linear.Of(share);
        }
    }

    /// <summary>Fills in the probabilities of a node's routes, and its exit.</summary>
    private void LowerRow(int node)
    {
        ReadOnlySpan<int> row = _declared.Rows[node];
        foreach (int route in row)
        {
            if (!_declared.Routes[route].IsRest)
            {
                Probabilities[route] = LowerProbability(node, route);
            }
        }

        Linear rest = LowerRest(node);
        bool restExits = RowRules.LeftoverExits(_declared, node) && !_declared.IsClosed;
        Exits[node] = restExits ? rest : Linear.Zero;
        foreach (int route in row)
        {
            if (_declared.Routes[route].IsRest)
            {
                Probabilities[route] = rest;
            }

            if (Topology.Routes[route].To == Route.Exit)
            {
                Exits[node] += Probabilities[route];
            }
        }
    }

    private Linear LowerProbability(int node, int route)
    {
        Term probability = _definition.Probabilities[route];
        if (probability.IsConstant)
        {
            return Linear.Of(_terms.Constant(Math.Max(0, probability.Value)));
        }

        _steps.Name(probability, _declared.NodeNames[node] + "To" + Identifiers.Pascal(_declared.TargetName(route)));
        _steps.Require(probability, GuardKind.AtLeast, 0);
        return Linear.Of(probability);
    }

    /// <summary>What a node's written probabilities leave over, taken as 0 where it is within rounding of 0.</summary>
    private Linear LowerRest(int node)
    {
        string name = _declared.NodeNames[node];
        Term leftover = _steps.Name(_definition.Leftovers[node], name + "Leftover");
        _steps.Require(leftover, GuardKind.AtLeast, -Rounding.Tolerance);
        bool wouldLeak = _declared.IsClosed && RowRules.LeftoverExits(_declared, node);
        if (wouldLeak || RowRules.MustBeFull(_declared, node))
        {
            _steps.Require(leftover, GuardKind.AtMost, Rounding.Tolerance);
        }

        Term rest = _terms.Make(Op.IfAbove, leftover, _terms.Constant(Rounding.Tolerance), leftover, _terms.Zero);
        return Linear.Of(_steps.Name(rest, name + "Rest"));
    }
}
