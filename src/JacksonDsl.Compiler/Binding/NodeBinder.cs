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
        NodeDeclaration node = symbol.Declaration;
        bool isComplete = ReadKeyNames(node) && node.IsComplete;
        Term one = context.Terms.One;
        Term scv = BindNumber(node, NodeKeys.Scv);
        Term? count = BindCount(node);
        if (!CheckKeys(node, isComplete))
        {
            foreach (Expression value in node.Expressions)
            {
                context.MarkUsed(value);
            }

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

        Term? time = BindSpeed(symbol, ExpressionRole.Service, NodeKeys.Time, reciprocal: NodeKeys.Rate);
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
        if (!hasSpeed && isComplete)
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
        Term? rate = BindSpeed(node, role, NodeKeys.Rate, reciprocal: NodeKeys.Time);
        return rate is { UsesJobs: true } ? null : rate;
    }

    private Term? BindFormula(NodeSymbol node, KeySyntax upTo)
    {
        Term? rate = BindSpeed(node, ExpressionRole.Formula, NodeKeys.Rate, reciprocal: NodeKeys.Time);
        if (rate is { UsesJobs: false })
        {
            context.Diagnostics.ReportUselessUpTo(node.Name, upTo.Name);
        }

        return rate;
    }

    /// <summary>Binds <c>rate</c> or <c>time</c>, whose value may have been meant for the other.</summary>
    private Term? BindSpeed(NodeSymbol node, ExpressionRole role, NodeKey key, NodeKey reciprocal)
    {
        KeySyntax written = node.Declaration.Find(key)!.Value;
        ExpressionBinder binder = context.For(role, node.Index);
        if (binder.Bind(written.Value) is not { } value)
        {
            return null;
        }

        var speed = new Operand(value, written.Value.Span);
        if (context.Units.TryFit(speed, key.Value.Dimension))
        {
            return speed.Term;
        }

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
