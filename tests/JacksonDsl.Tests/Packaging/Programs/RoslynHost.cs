// Takes the generator, the library and a folder. Compiles the folder with the Roslyn that it references, and runs it.
using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Threading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

string generator = args[0];
string library = args[1];
string folder = args[2];
Console.WriteLine("roslyn " + typeof(Compilation).Assembly.GetName().Version.ToString(2));

var options = new CSharpParseOptions(preprocessorSymbols: ["NET8_0_OR_GREATER"]);
string platform = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES");
string[] references = [library, .. platform.Split(Path.PathSeparator)];
var input = CSharpCompilation.Create(
    "Probe",
    Directory.GetFiles(folder, "*.cs").Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), options)),
    references.Select(file => MetadataReference.CreateFromFile(file))
);
var driver = CSharpGeneratorDriver.Create(
    new AnalyzerFileReference(generator, new Loader()).GetGenerators(LanguageNames.CSharp),
    Directory.GetFiles(folder, "*.jnet").Select(file => new NetworkFile(file)),
    options
);
driver.RunGeneratorsAndUpdateCompilation(input, out Compilation output, out var diagnostics);

using var image = new MemoryStream();
diagnostics = diagnostics.AddRange(output.Emit(image).Diagnostics);
var errors = diagnostics.Where(item => item.Severity == DiagnosticSeverity.Error);
if (errors.Any())
{
    Console.Error.WriteLine(string.Join("\n", errors));
    return 1;
}

AppDomain.CurrentDomain.AssemblyResolve += (_, _) => Assembly.LoadFrom(library);
Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, null);
return 0;

internal sealed class NetworkFile(string path) : AdditionalText
{
    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken) => SourceText.From(File.ReadAllText(path));
}

internal sealed class Loader : IAnalyzerAssemblyLoader
{
    public void AddDependencyLocation(string fullPath) { }

    public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
}
