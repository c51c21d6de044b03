namespace JacksonDsl.Compiler.Diagnostics;

internal enum Severity
{
    Info,
    Warning,
    Error,
}
