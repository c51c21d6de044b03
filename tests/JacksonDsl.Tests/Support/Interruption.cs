namespace JacksonDsl.Tests.Support;

/// <summary>
/// Cancels a token after a delay. It has a thread of its own, since a timer waits for the thread pool, which other
/// tests can keep busy for seconds.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly Thread _thread;

    public Interruption(int milliseconds)
    {
        _thread = new Thread(() =>
        {
            Thread.Sleep(milliseconds);
            _cancellation.Cancel();
        });
        _thread.Start();
    }

    public CancellationToken Token => _cancellation.Token;

    public void Dispose()
    {
        _thread.Join();
        _cancellation.Dispose();
    }
}
