// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AttestationRegistry} from "../src/ocx/AttestationRegistry.sol";
import {Attestation, SubjectAttestation} from "../src/ocx/Attestations.sol";
import {RiskOracle} from "../src/ocx/RiskOracle.sol";
import {Commits} from "./support/Commits.sol";
import {Test} from "./support/Test.sol";

uint160 constant OWNERS = 3;

/// @dev Sends payloads with the right nonce and with near misses, and keeps its own count of each lane.
contract NonceHandler is Commits {
    struct Lane {
        uint64 riskNonce;
        uint64 attestationNonce;
        uint16 score;
    }

    AttestationRegistry attestations = new AttestationRegistry(address(this));
    mapping(address => Lane) wallets;
    mapping(address => Lane) subjects;

    constructor() {
        attestations.grantRole(attestations.ISSUER_ROLE(), vm.addr(SIGNER_KEY));
    }

    function commit(uint8 kind, uint8 owner, uint16 score, uint8 skew, bool burned) external {
        Commit memory c = Commit(Kind(kind % 3), _owner(owner), score % 1001, 0, 0, uint64(block.timestamp), 0);
        Lane storage lane = c.kind == Kind.ByKey ? subjects[c.who] : wallets[c.who];
        c.nonce = _near(lane.riskNonce, skew);
        if (c.nonce != lane.riskNonce) return refused(c, signed(c), RiskOracle.RiskOracle_ReplayAttack.selector);

        lane.riskNonce++;
        if (burned) return vm.assertTrue(burn(c, signed(c)));
        submit(c, signed(c));
        lane.score = c.score;
    }

    function attestWallet(uint8 owner, bytes32 attestationType, uint8 skew) external {
        Lane storage lane = wallets[_owner(owner)];
        Attestation memory a =
            Attestation(_owner(owner), attestationType, 0, 0, "", 0, 0, _near(lane.attestationNonce, skew));
        bytes memory signature = sign(SIGNER_KEY, attestations.getAttestationDigest(a));
        _countOrExpectRefusal(lane, a.nonce);
        attestations.submitAttestation(a, signature);
    }

    function attestSubject(uint8 owner, bytes32 attestationType, uint8 skew) external {
        Lane storage lane = subjects[_owner(owner)];
        SubjectAttestation memory a = SubjectAttestation(
            keyOf(_owner(owner)), attestationType, 0, 0, "", 0, 0, _near(lane.attestationNonce, skew)
        );
        bytes memory signature = sign(SIGNER_KEY, attestations.getSubjectAttestationDigest(a));
        _countOrExpectRefusal(lane, a.nonce);
        attestations.submitSubjectAttestation(a, signature);
    }

    function checkLanes(address who) external view {
        vm.assertEq(oracle.nextNonce(who), wallets[who].riskNonce);
        vm.assertEq(attestations.nextNonce(who), wallets[who].attestationNonce);
        vm.assertEq(registry.getCreditProfile(who).score, wallets[who].score);
        vm.assertEq(oracle.nextNonceKey(keyOf(who)), subjects[who].riskNonce);
        vm.assertEq(attestations.nextSubjectNonce(keyOf(who)), subjects[who].attestationNonce);
        vm.assertEq(registry.getProfile(keyOf(who)).score, subjects[who].score);
    }

    function _countOrExpectRefusal(Lane storage lane, uint64 nonce) private {
        if (nonce == lane.attestationNonce) lane.attestationNonce++;
        else vm.expectRevert(AttestationRegistry.AttestationRegistry_InvalidNonce.selector);
    }

    function _owner(uint8 seed) private pure returns (address) {
        return address(1 + seed % OWNERS);
    }

    function _near(uint64 next, uint8 skew) private pure returns (uint64) {
        if (skew % 4 == 1) return next + 1;
        return skew % 4 == 2 && next > 0 ? next - 1 : next;
    }
}

contract NonceInvariants is Test {
    NonceHandler handler = new NonceHandler();

    function targetContracts() public view returns (address[] memory) {
        return only(address(handler));
    }

    function invariant_EachLaneCountsItsOwnAcceptedPayloads() public view {
        for (uint160 owner = 1; owner <= OWNERS; owner++) {
            handler.checkLanes(address(owner));
        }
    }
}
