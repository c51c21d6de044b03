using JacksonDsl.Model;

namespace JacksonDsl.Cli.Import;

/// <param name="InputName">The model's file without its folder, or null for standard input.</param>
/// <param name="OutputName">The file to write without its folder, or null for standard output.</param>
/// <param name="Unit">What JMT's bare times mean, or null to leave them bare.</param>
internal sealed record ImportOptions(string? InputName, string? OutputName, TimeUnit? Unit);
