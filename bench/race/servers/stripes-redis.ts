import { spawn } from 'node:child_process';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RedisSessionStore } from '@stripes/dispatch/redis';
import { createClient } from 'redis';
import { serveOrders } from './stripes-orders.js';

// Redis shares the core of the load generator, so that the server has its own.
const path = join(tmpdir(), `stripes-race-${process.pid}.sock`);
const redis = spawn('taskset', ['-c', '1', 'redis-server', '--port', '0', '--unixsocket', path, '--save', '']);
process.on('SIGTERM', () => process.exit()).on('exit', () => redis.kill());

const client = createClient({ socket: { path, tls: false } });
const sessionStore = new RedisSessionStore(client);
await client.connect();
await serveOrders({ sessionStore });
