using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Orders parameters and <c>let</c>s so that each follows the ones it uses, and reports circles.</summary>
internal sealed class DefinitionOrder(BindingContext context)
{
    private readonly HashSet<ValueSymbol> _entered = [];
    private readonly HashSet<ValueSymbol> _finished = [];
    private readonly HashSet<ValueSymbol> _circular = [];

    // A chain of definitions can be longer than the call stack, so the depth-first walk has a stack of its own.
    private readonly Stack<(ValueSymbol Symbol, IEnumerator<Name> Uses)> _path = new();

    public IEnumerable<ValueSymbol> Walk()
    {
        foreach (ValueSymbol root in context.Symbols.Values)
        {
            EnterIfNew(root);
            while (_path.Count > 0)
            {
                (ValueSymbol symbol, IEnumerator<Name> uses) = _path.Peek();
                if (uses.MoveNext())
                {
                    Follow(symbol, uses.Current);
                    continue;
                }

                _path.Pop();
                _finished.Add(symbol);
                yield return symbol;
            }
        }
    }

    private void Follow(ValueSymbol user, Name name)
    {
        if (context.Symbols.FindValue(name.Text) is not { } used)
        {
            return;
        }

        bool isOnPath = _entered.Contains(used) && !_finished.Contains(used);
        if (isOnPath && _circular.Add(used))
        {
            context.Diagnostics.ReportCircular(used, through: user);
        }

        EnterIfNew(used);
    }

    private void EnterIfNew(ValueSymbol symbol)
    {
        if (_entered.Add(symbol))
        {
            IEnumerable<Name> uses = symbol.Declaration.Expressions.SelectMany(expression => expression.Names());
            _path.Push((symbol, uses.GetEnumerator()));
        }
    }
}
