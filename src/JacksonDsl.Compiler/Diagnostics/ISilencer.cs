namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>A file's way to turn a warning off.</summary>
internal interface ISilencer
{
    bool IsSilenced(NetworkDiagnostic diagnostic);

    /// <summary>The edit that would silence a warning, or null if none is sure to.</summary>
    Fix? FixToSilence(NetworkDiagnostic warning);
}
