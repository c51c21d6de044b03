namespace JacksonDsl.Cli.Import;

/// <summary>Why a part of a model cannot be imported.</summary>
/// <param name="line">The line of the XML, or 0 for the whole file.</param>
/// <param name="message">The cause, and what to do.</param>
internal sealed class ImportException(int line, string message) : Exception(message)
{
    public int Line => line;
}
