using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds a node's keys. A value with an error is replaced by a harmless one, so that the other checks can still run.</summary>
internal sealed class NodeBinder(BindingContext context)
{
    public StationDefinition Bind(NodeDeclaration node, int index)
    {
        bool isComplete = CheckKeyNames(node) && node.IsComplete;
        Term one = context.Terms.One;
        Term scv = BindNumber(node, NodeKeys.Scv);
        Term? count =
            node.Find(NodeKeys.UpTo) is not null ? BindNumber(node, NodeKeys.UpTo)
            : node.Find(NodeKeys.Servers)?.IsWord("infinite") == true ? null
            : BindNumber(node, NodeKeys.Servers);
        if (FindConflict(node, isComplete) is { } conflict)
        {
            context.Diagnostics.Report(Rule.NodeKeys, node.Name.Span, $"'{node.Name}' {conflict}");
        }
        else if (node.Find(NodeKeys.Rates) is { } list)
        {
            return new(ServiceForm.List, BindList(list, index), null, scv);
        }
        else if (node.Find(NodeKeys.Rate) is { } rate)
        {
            bool isFormula = node.Find(NodeKeys.UpTo) is not null;
            Term? value = context
                .In(isFormula || !isComplete ? Place.Formula : Place.Service, index)
                .Bind(rate, Dimension.Rate, "'rate'", "For a mean service time, use the key 'time'.");
            if (isFormula && value is { UsesJobs: false })
            {
                ReportUselessUpTo(node);
            }

            return new(
                isFormula ? ServiceForm.Formula : ServiceForm.Rate,
                [value is null || (value.UsesJobs && !isFormula) ? one : value],
                count,
                scv
            );
        }
        else if (node.Find(NodeKeys.Time) is { } time)
        {
            return new(
                ServiceForm.Time,
                [
                    context
                        .In(Place.Service, index)
                        .Bind(time, Dimension.Time, "'time'", "For a service rate, use the key 'rate'.")
                        ?? one,
                ],
                count,
                scv
            );
        }

        foreach ((_, Expression value) in node.Keys)
        {
            context.MarkUsed(value);
        }

        return new(ServiceForm.Rate, [one], node.Find(NodeKeys.UpTo) is null ? count : one, scv);
    }

    private static string? FindConflict(NodeDeclaration node, bool isComplete)
    {
        bool Has(string key) => node.Find(key) is not null;
        return Has(NodeKeys.Rates)
            && Array.Find([NodeKeys.Rate, NodeKeys.Time, NodeKeys.Servers, NodeKeys.UpTo], Has) is { } other
                ? $"has both 'rates' and '{other}'. 'rates' gives the node's total rate for each number of jobs, so remove '{other}'."
            : Has(NodeKeys.Rate) && Has(NodeKeys.Time)
                ? "has both 'rate' and 'time'. One is the reciprocal of the other, so keep one."
            : Has(NodeKeys.UpTo) && Has(NodeKeys.Time)
                ? "has 'upTo' with 'time'. A state-dependent formula gives the node's total rate: 'rate = ..., upTo = k'."
            : Has(NodeKeys.UpTo) && Has(NodeKeys.Servers)
                ? "has both 'upTo' and 'servers'. The formula gives the node's total rate, so put the servers into it, as in 'min(jobs, 4)'."
            : isComplete && !Has(NodeKeys.Rate) && !Has(NodeKeys.Time) && !Has(NodeKeys.Rates)
                ? "does not say how fast it serves. Give it 'rate', 'time' or 'rates', as in 'time = 20ms'."
            : null;
    }

    private void ReportUselessUpTo(NodeDeclaration node) =>
        context.Diagnostics.Report(
            Rule.UselessUpTo,
            node.Keys.First(key => key.Key.Is(NodeKeys.UpTo)).Key.Span,
            $"'upTo' does nothing here, because the rate of '{node.Name}' does not use 'jobs'. It does not limit the queue, "
                + "which is unbounded. Remove it, or for several servers write 'servers' in its place."
        );

    /// <summary>Returns whether every key is known.</summary>
    private bool CheckKeyNames(NodeDeclaration node)
    {
        bool allKnown = true;
        int seen = 0;
        foreach ((Name key, Expression value) in node.Keys)
        {
            int known = Array.FindIndex(NodeKeys.All, key.Is);
            if (known < 0)
            {
                allKnown = false;
                context.MarkUsed(value);
                context.Diagnostics.Report(
                    Rule.UnknownName,
                    key.Span,
                    $"A node has no key '{key}'. {Spelling.Suggest(key.Text, NodeKeys.All, $"The keys are {Prose.List(NodeKeys.All)}.")}"
                );
            }
            else if (seen == (seen |= 1 << known))
            {
                context.MarkUsed(value);
                context.Diagnostics.Report(Rule.Duplicate, key.Span, $"'{node.Name}' gives '{key}' twice. Remove one.");
            }
        }

        return allKnown;
    }

    private Term BindNumber(NodeDeclaration node, string key) =>
        (node.Find(key) is { } value ? context.In(Place.Network).Bind(value, Dimension.Number, $"'{key}'") : null)
        ?? context.Terms.One;

    private Term[] BindList(Expression value, int node)
    {
        if (value is ListExpression { Items.Count: > 0 } list)
        {
            ExpressionBinder binder = context.In(Place.Service, node);
            return
            [
                .. list.Items.Select(item =>
                    binder.Bind(item, Dimension.Rate, "Each of 'rates'", "Write its reciprocal, as in 1/20ms.")
                    ?? context.Terms.One
                ),
            ];
        }

        if (value is not ErrorExpression)
        {
            context.MarkUsed(value);
            context.Diagnostics.Report(
                Rule.ImpossibleValue,
                value.Span,
                "'rates' needs a list of one or more rates, as in 'rates = [10/s, 18/s, 24/s]'."
            );
        }

        return [context.Terms.One];
    }
}
