namespace JacksonDsl.Tests.Packaging;

/// <summary>With the package, a build that succeeds has compiled the files as they are now.</summary>
[Trait("Category", "Packaging")]
[Trait("Category", "Slow")]
[Collection(nameof(Packages))]
public class BuildTests(Packages packages)
{
    private const string Valid = "network Desk\nnode A: rate = 2\nsource -> A: 1\n";
    private const string Invalid = Valid + "A -> A: 5\n";
    private const string Caller =
        "public static class Caller { public static double Jobs => Shop.Desk.Analyze().MeanJobs; }";

    private Workspace Workspace => packages.Workspace;

    [Fact]
    public void A_file_that_is_replaced_added_renamed_or_deleted_is_noticed_whatever_its_date()
    {
        string file = CreateLibrary("moving");
        string[] build = ["build", "moving", "--no-restore"];
        Workspace.Dotnet("build", "moving");

        WriteOld(file, Invalid);
        Assert.Contains("error JNET0202", Workspace.DotnetFails(build), StringComparison.Ordinal);
        WriteOld(file, Valid);
        Workspace.Dotnet(build);

        string added = Workspace.PathOf("moving/Added.jnet");
        WriteOld(added, Invalid.Replace("Desk", "Added", StringComparison.Ordinal));
        Assert.Contains("Added.jnet(4,9): error JNET0202", Workspace.DotnetFails(build), StringComparison.Ordinal);
        File.Delete(added);
        Workspace.Dotnet(build);

        File.Move(file, file + ".old");
        Assert.Contains("error CS", Workspace.DotnetFails(build), StringComparison.Ordinal);
    }

    [Fact]
    public void The_project_chooses_its_files()
    {
        CreateLibrary(
            "choosing",
            """
            <ItemGroup>
              <AdditionalFiles Remove="drafts/**" />
              <AdditionalFiles Include="Desk.jnet" />
            </ItemGroup>
            """
        );
        Workspace.Write("choosing/drafts/Broken.jnet", Invalid);
        Workspace.Write("choosing/Till.jnet", Valid.Replace("Desk", "Till", StringComparison.Ordinal));
        Workspace.Dotnet("build", "choosing", "-warnaserror");

        string[] Files(params string[] options) => Workspace.Items("choosing", "AdditionalFiles", options);
        Assert.Equal(["Desk.jnet", "Till.jnet"], Files());
        Assert.Equal(["Desk.jnet"], Files("-p:EnableDefaultJnetItems=false"));
        Assert.Equal(["Desk.jnet"], Files("-p:EnableDefaultItems=false"));
        Assert.Equal(["Desk.jnet", "Till.jnet"], Files("-p:EnableDefaultItems=false;EnableDefaultJnetItems=true"));
    }

    [Fact]
    public void Design_time_builds_and_real_ones_leave_each_other_alone()
    {
        const string Flag = "build_property.DesignTimeBuild = true";
        string[] build = ["build", "ide", "--no-restore"];
        string[] designTime = ["-t:Compile", "-p:DesignTimeBuild=true"];
        string[] ide = [.. designTime, "-p:SkipCompilerExecution=true", "-p:ProvideCommandLineArgs=true"];
        DateTime Compiled() => File.GetLastWriteTimeUtc(Workspace.PathOf("ide/obj/Debug/net10.0/Shop.dll"));
        string Settings(string[] options)
        {
            string[] files = Workspace.Items("ide", "EditorConfigFiles", options);
            return Workspace.PathOf("ide/" + files.Single(file => file.StartsWith("obj/", StringComparison.Ordinal)));
        }

        CreateLibrary("ide");
        Workspace.Dotnet("build", "ide");
        DateTime first = Compiled();
        string ideSettings = Settings(ide);
        string realSettings = Settings(["-t:Build"]);
        Assert.Equal(first, Compiled());
        Assert.Contains(Flag, File.ReadAllLines(ideSettings));
        Assert.DoesNotContain(Flag, File.ReadAllLines(realSettings));

        // A design-time build that does compile leaves an assembly whose checks were skipped.
        Workspace.Write("ide/Caller.cs", Caller + " // edited");
        Workspace.Dotnet(["msbuild", "ide", .. designTime]);
        DateTime skipped = Compiled();
        Assert.NotEqual(first, skipped);
        Workspace.Dotnet(build);
        Assert.NotEqual(skipped, Compiled());
        Assert.Contains(Flag, File.ReadAllLines(ideSettings));
    }

    [Fact]
    public void A_library_that_keeps_the_reference_private_is_warned()
    {
        CreateLibrary(
            "private",
            """
            <ItemGroup><PackageReference Update="JacksonDsl" PrivateAssets="$(Kept)" /></ItemGroup>
            """
        );
        bool Warns(params string[] options) =>
            Workspace.Dotnet(["build", "private", .. options]).Contains("warning JNET0901", StringComparison.Ordinal);

        Assert.True(Warns("-p:Kept=All"));
        Assert.False(Warns("-p:Kept=All", "-p:NoWarn=JNET0901"));
        Assert.False(Warns("-p:Kept=All", "-p:EnableDynamicLoading=true"));
        Assert.False(Warns("-p:Kept=analyzers"));
    }

    [Fact]
    public void A_file_based_app_sees_a_changed_network()
    {
        string app = Workspace.Write(
            "script/app.cs",
            $$"""
            #:package JacksonDsl@{{packages.Version}}
            #:property RestoreAdditionalProjectSources={{packages.Feed}}
            #:property RootNamespace=Shop
            #:property PublishAot=false
            #:property NuGetAudit=false
            Console.WriteLine($"jobs: {Shop.Desk.Analyze().MeanJobs:F0}");
            """
        );
        Workspace.Write("script/Desk.jnet", Valid);
        Assert.Contains("jobs: 1", Workspace.Dotnet("run", app), StringComparison.Ordinal);

        Workspace.Write("script/Desk.jnet", Valid.Replace("A: 1", "A: 1.5", StringComparison.Ordinal));
        Assert.Contains("jobs: 3", Workspace.Dotnet("run", app), StringComparison.Ordinal);

        // Its output is outside the workspace.
        Workspace.Dotnet("clean", app);
    }

    private static void WriteOld(string path, string text)
    {
        File.WriteAllText(path, text);
        File.SetLastWriteTimeUtc(path, new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc));
    }

    private string CreateLibrary(string folder, string body = "")
    {
        Workspace.WriteProject($"{folder}/Shop.csproj", packages.Reference + body);
        Workspace.Write($"{folder}/Caller.cs", Caller);
        return Workspace.Write($"{folder}/Desk.jnet", Valid);
    }
}
