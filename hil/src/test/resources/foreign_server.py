"""A Modbus server that is not ours, with the registers of the example tester. Arguments: framer, port."""

import sys

from pymodbus import transaction
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartTcpServer

# 70.000 V as 0x00011170, a discharge of 12.345 A, the output on, and alarm bit 1.
INPUTS = [0x0001, 0x1170, 0x0000, 12345, 1, 2]

tester = ModbusSlaveContext(ir=ModbusSequentialDataBlock(0, INPUTS), zero_mode=True)
StartTcpServer(
    context=ModbusServerContext(slaves={1: tester}, single=False),
    framer=getattr(transaction, sys.argv[1]),
    address=("127.0.0.1", int(sys.argv[2])),
)
