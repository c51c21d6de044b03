using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>
/// Binds a node's keys. A value with an error is replaced by a harmless one, so that the other checks can still run.
/// </summary>
internal sealed class NodeBinder(BindingContext context)
{
    private readonly ExpressionBinder _numbers = context.For(ExpressionRole.Fixed);

    /// <summary>The known keys of the node being bound.</summary>
    private readonly List<NodeKey> _given = [];

    public StationDefinition Bind(NodeSymbol symbol)
    {
        StationDefinition station = BindService(symbol);
        if (!_given.Exists(key => key == NodeKeys.Discipline || RoomKeys.All.Contains(key)))
        {
            return station;
        }

        Keyword? discipline = context.BindWord(symbol.Declaration, NodeKeys.Discipline);
        return station with
        {
            IsSharing = NodeKeys.SharingWords.Contains(discipline),
            Room = RoomBinder.Bind(symbol.Declaration, context),
        };
    }

    /// <summary>A node's service for the class of a <c>node N[C]</c> line.</summary>
    public StationDefinition BindForClass(NodeDeclaration line, int node, StationDefinition plain)
    {
        ReadKeyNames(line);
        if (!CheckKeysOfClass(line, plain))
        {
            context.MarkUsed(line);
            return plain;
        }

        StationDefinition own = _given.Contains(NodeKeys.Scv)
            ? plain with
            {
                Scv = BindNumber(line, NodeKeys.Scv),
            }
            : plain;
        if (!line.HasSpeed())
        {
            return own;
        }

        bool isRate = _given.Contains(NodeKeys.Rate);
        NodeKey key = isRate ? NodeKeys.Rate : NodeKeys.Time;
        Term? speed = BindSpeed(line, node, ExpressionRole.Service, key);
        return own with { Form = isRate ? ServiceForm.Rate : ServiceForm.Time, Values = [speed ?? context.Terms.One] };
    }

    private bool CheckKeysOfClass(NodeDeclaration line, StationDefinition plain)
    {
        foreach (KeySyntax written in line.Keys)
        {
            NodeKey? key = NodeKeys.Named(written.Name);
            if (key is { IsByClass: false })
            {
                context.Diagnostics.ReportKeyForAllClasses(line, written.Name);
                return false;
            }

            if (key is not null && key != NodeKeys.Visits && plain.IsStateDependent)
            {
                context.Diagnostics.ReportSameForAll(line, written.Name);
                return false;
            }
        }

        if (FindConflict() is { } conflict)
        {
            context.Diagnostics.ReportKeyConflict(line.Name, conflict);
            return false;
        }

        return true;
    }

    private StationDefinition BindService(NodeSymbol symbol)
    {
        NodeDeclaration node = symbol.Declaration;
        bool isComplete = ReadKeyNames(node) && node.IsComplete;
        Term one = context.Terms.One;
        Term scv = BindNumber(node, NodeKeys.Scv);
        Term? count = BindCount(node);
        if (!CheckKeys(node, isComplete))
        {
            context.MarkUsed(node);
            Term? servers = _given.Contains(NodeKeys.UpTo) ? one : count;
            return new StationDefinition(ServiceForm.Rate, [one], servers, scv);
        }

        if (node.ValueOf(NodeKeys.Rates) is { } list)
        {
            return new StationDefinition(ServiceForm.List, BindList(list, symbol), Count: null, scv);
        }

        if (node.Find(NodeKeys.UpTo) is { } upTo)
        {
            return new StationDefinition(ServiceForm.Formula, [BindFormula(symbol, upTo) ?? one], count, scv);
        }

        if (_given.Contains(NodeKeys.Rate))
        {
            return new StationDefinition(ServiceForm.Rate, [BindRate(symbol, isComplete) ?? one], count, scv);
        }

        Term? time = BindSpeed(node, symbol.Index, ExpressionRole.Service, NodeKeys.Time);
        return new StationDefinition(ServiceForm.Time, [time ?? one], count, scv);
    }

    /// <summary>Notes which keys the node has, and returns whether every one is known.</summary>
    private bool ReadKeyNames(NodeDeclaration node)
    {
        _given.Clear();
        bool areAllKnown = true;
        foreach (KeySyntax written in node.Keys)
        {
            if (NodeKeys.Named(written.Name) is not { } key)
            {
                areAllKnown = false;
                context.MarkUsed(written.Value);
                context.Diagnostics.ReportUnknownKey(written.Name);
            }
            else if (_given.Contains(key))
            {
                context.MarkUsed(written.Value);
                context.Diagnostics.ReportDuplicateKey(node.Name, written.Name);
            }
            else
            {
                _given.Add(key);
            }
        }

        return areAllKnown;
    }

    /// <summary>Returns whether the keys give the node's speed, and go together.</summary>
    private bool CheckKeys(NodeDeclaration node, bool isComplete)
    {
        if (FindConflict() is { } conflict)
        {
            context.Diagnostics.ReportKeyConflict(node.Name, conflict);
            return false;
        }

        bool hasSpeed = _given.Exists(key => key.GivesSpeed);
        bool mayLeaveItToClasses = context.Symbols.Classes.Count > 0 && !_given.Contains(NodeKeys.UpTo);
        if (!hasSpeed && isComplete && !mayLeaveItToClasses)
        {
            context.Diagnostics.ReportNoSpeed(node.Name);
        }

        return hasSpeed;
    }

    private KeyConflict? FindConflict()
    {
        if (_given.Count < 2)
        {
            return null;
        }

        foreach (NodeKey key in NodeKeys.All)
        {
            if (!_given.Contains(key))
            {
                continue;
            }

            foreach (KeyConflict conflict in key.Conflicts)
            {
                if (_given.Contains(conflict.Other))
                {
                    return conflict;
                }
            }
        }

        return null;
    }

    /// <summary>The <c>upTo</c> or the servers; null for infinite servers.</summary>
    private Term? BindCount(NodeDeclaration node)
    {
        if (_given.Contains(NodeKeys.UpTo))
        {
            return BindNumber(node, NodeKeys.UpTo);
        }

        return node.HasInfiniteServers() ? null : BindNumber(node, NodeKeys.Servers);
    }

    /// <summary>A key whose default is 1.</summary>
    private Term BindNumber(NodeDeclaration node, NodeKey key)
    {
        if (node.ValueOf(key) is { } value && _numbers.Bind(value, key.Value) is { } term)
        {
            return term;
        }

        return context.Terms.One;
    }

    private Term? BindRate(NodeSymbol node, bool isComplete)
    {
        // An error may have hidden the node's 'upTo', so then 'jobs' is no second mistake.
        ExpressionRole role = isComplete ? ExpressionRole.Service : ExpressionRole.Formula;
        Term? rate = BindSpeed(node.Declaration, node.Index, role, NodeKeys.Rate);
        return rate is { UsesJobs: true } ? null : rate;
    }

    private Term? BindFormula(NodeSymbol node, KeySyntax upTo)
    {
        Term? rate = BindSpeed(node.Declaration, node.Index, ExpressionRole.Formula, NodeKeys.Rate);
        if (rate is { UsesJobs: false })
        {
            context.Diagnostics.ReportUselessUpTo(node.Name, upTo.Name);
        }

        return rate;
    }

    /// <summary>Binds <c>rate</c> or <c>time</c>, whose value may have been meant for the other.</summary>
    private Term? BindSpeed(NodeDeclaration line, int node, ExpressionRole role, NodeKey key)
    {
        KeySyntax written = line.Find(key)!.Value;
        ExpressionBinder binder = context.For(role, node);
        if (binder.Bind(written.Value) is not { } value)
        {
            return null;
        }

        var speed = new Operand(value, written.Value.Span);
        if (context.Units.TryFit(speed, key.Value.Dimension))
        {
            return speed.Term;
        }

        NodeKey reciprocal = key == NodeKeys.Rate ? NodeKeys.Time : NodeKeys.Rate;
        context.Diagnostics.ReportWrongDimension(speed, key.Value, SwapKey(written.Name, key, reciprocal));
        return null;
    }

    /// <summary>The edit that puts one key in place of another, unless the node's other keys forbid it.</summary>
    private Fix? SwapKey(Name written, NodeKey key, NodeKey replacement)
    {
        bool wouldConflict = _given.Exists(other => other != key && other.Excludes(replacement));
        return wouldConflict ? null : Fix.Replace(written.Span, replacement.Name);
    }

    private Term[] BindList(Expression value, NodeSymbol node)
    {
        if (value is ListExpression { Items.Count: > 0 } list)
        {
            ExpressionBinder binder = context.For(ExpressionRole.Service, node.Index);
            return [.. list.Items.Select(item => binder.Bind(item, NodeKeys.Rates.Value) ?? context.Terms.One)];
        }

        if (value is not ErrorExpression)
        {
            context.MarkUsed(value);
            context.Diagnostics.ReportRatesNotAList(value.Span);
        }

        return [context.Terms.One];
    }
}
