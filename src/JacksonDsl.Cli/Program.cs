using System.Runtime.InteropServices;
using JacksonDsl.Cli.Hosting;

namespace JacksonDsl.Cli;

internal static class Program
{
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(2);

    private static int Main(string[] args)
    {
        using var cancellation = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        return App.Run(args, Host.OfProcess(cancellation.Token));

        void Stop(PosixSignalContext context)
        {
            context.Cancel = true;
            cancellation.Cancel();

            // A read from a terminal or a write to a stalled pipe never sees the token.
            _ = Task.Delay(TimeToStop)
                .ContinueWith(_ => Environment.Exit(ExitStatus.Interrupted), TaskScheduler.Default);
        }
    }
}
