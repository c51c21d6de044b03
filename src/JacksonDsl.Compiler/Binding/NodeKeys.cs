using JacksonDsl.Compiler.Syntax;

namespace JacksonDsl.Compiler.Binding;

internal static class NodeKeys
{
    public const string Rate = "rate";
    public const string Time = "time";
    public const string Servers = "servers";
    public const string Rates = "rates";
    public const string UpTo = "upTo";
    public const string Scv = "scv";

    public static readonly string[] All = [Rate, Time, Servers, Rates, UpTo, Scv];

    /// <summary>The first value given for a key.</summary>
    public static Expression? Find(this NodeDeclaration node, string key)
    {
        for (int index = 0; index < node.Keys.Count; index++)
        {
            if (node.Keys[index].Key.Is(key))
            {
                return node.Keys[index].Value;
            }
        }

        return null;
    }
}
