namespace JacksonDsl.Compiler.Binding;

/// <summary>What an expression stands for, which decides the built-in names that it may use.</summary>
internal enum ExpressionRole
{
    /// <summary>A route, a source or a count: only parameters and <c>let</c>s.</summary>
    Fixed,

    /// <summary>A service rate or time without <c>upTo</c>.</summary>
    Service,

    /// <summary>A rate with <c>upTo</c>, which may use <c>jobs</c>.</summary>
    Formula,

    /// <summary>A <c>let</c>, which may use anything. What it used is checked where its name is used.</summary>
    Definition,

    /// <summary>A requirement, an objective or a question to the tool, which may use results.</summary>
    Query,

    /// <summary>A probability or a bound inside <c>quantile</c> or <c>probability</c>: no results.</summary>
    QueryArgument,
}
