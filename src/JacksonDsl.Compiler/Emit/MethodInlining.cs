namespace JacksonDsl.Compiler.Emit;

/// <summary>What a generated method asks of the JIT.</summary>
internal enum MethodInlining
{
    Aggressive,
    Never,
}
