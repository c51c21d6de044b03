namespace JacksonDsl.Compiler.Syntax;

/// <summary>The statements that start with a keyword. A route or a source is known by its arrow.</summary>
internal enum StatementKind
{
    Header,
    Unit,
    Value,
    Node,
    Class,
    Arrivals,
    Population,
    Reference,
    Requirement,
    Objective,
}
